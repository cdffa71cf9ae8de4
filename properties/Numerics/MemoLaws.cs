using MediaMod.Core.Numerics;

namespace MediaMod.Properties.Numerics;

public class MemoLaws
{
    [Theory]
    [InlineData(0, 3)]
    [InlineData(30 << 20, 3)]
    [InlineData(50 << 20, 6)]
    public void Each_value_is_computed_once_while_there_is_room(long bytes, int computed)
    {
        var (memo, calls) = (new Memo(), 0);
        int[] keys = [1, 2, 3, 1, 2, 3];
        Assert.Equal(keys, keys.Select(key => memo.Get(key, () => key + 0 * calls++, _ => bytes)));
        Assert.Equal(computed, calls);
    }

    [Fact]
    public void Small_values_fill_the_room_too()
    {
        var memo = new Memo();
        Assert.Equal(Enumerable.Range(0, 1600), Enumerable.Range(0, 1600).Select(key => memo.Get(key, () => key)));
        Assert.Equal(-1, memo.Get(0, () => -1));
    }

    [Fact]
    public void A_function_may_use_the_memo_itself()
    {
        var memo = new Memo();
        Assert.Equal(3, memo.Get("outer", () => 1 + memo.Get("inner", () => 2)));
    }
}
