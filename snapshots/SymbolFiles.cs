using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Workbench.Input;

namespace MediaMod.Snapshots;

/// <summary>Symbols as Python, NumPy and MATLAB write them.</summary>
public class SymbolFiles : InScratchFolder
{
    private static readonly int[] Expected = [1, 0, 1, 1, 0, 0];

    public SymbolFiles() => Scratch.CopyFrom("snapshots/Fixtures/symbols");

    [Theory]
    [InlineData("101\n100 # the pilot")]
    [InlineData("[1, 0, 1, 1, 0, 0]")]
    [InlineData("(1.0, 0.0, 1.0, 1.0, 0.0, 0.0)")]
    [InlineData("['1', '0', '1', '1', '0', '0']")]
    [InlineData("[True, False, True, True, False, False]")]
    [InlineData("[1. 0. 1.\n 1. 0. 0.]")]
    [InlineData("array([1, 0, 1,\n       1, 0, 0], shape=(6,), dtype=uint8)")]
    [InlineData("[np.int64(1), np.int64(0), np.True_, np.uint8(1), np.False_, np.float64(0.0)]")]
    [InlineData("# bits\n1.00e+00,0.00e+00,1.00e+00\r\n1.00e+00,0.00e+00,0.00e+00\r\n")]
    [InlineData("   1.0000000e+00   0.0000000e+00   1.0000000e+00\t1.0000000e+00 0.0000000e+00 0.0000000e+00")]
    [InlineData("bits = [1;0;1;1;0;0]; % 6 of them")]
    [InlineData("bits =\n\n  1×6 logical array\n\n  Columns 1 through 5\n\n   1   0   1   1   0\n\n  Column 6\n\n   0")]
    public void A_printed_list_gives_its_symbols(string text)
    {
        Scratch.Write("bits.txt", text);

        Assert.Equal(Expected, Read("bits.txt").Right());
    }

    [Theory]
    [InlineData("int64.npy")]
    [InlineData("bool.npy")]
    [InlineData("float-column.npy")]
    public void A_saved_array_gives_its_symbols(string file) => Assert.Equal(Expected, Read(file).Right());

    [Theory]
    [InlineData("bits-python-list.txt")]
    [InlineData("bits-numpy-savetxt.txt")]
    public void A_file_sends_what_its_digits_send(string file)
    {
        const string Digits = "1011001110001011110100100001101011100100010010000110100100100001";
        const string Stream = "stream --set model=physical --set modulation.interval=10s --format csv --send ";

        var ofDigits = Scratch.Run(Stream + Digits);

        Assert.Equal(ofDigits with { Status = 0 }, Scratch.Run(Stream + "~/" + file));
        Assert.Matches(@"^note: With rx.fluctuation = 0[^\n]*\n$", ofDigits.Error);
    }

    [Theory]
    [InlineData("1,0,1,1,0,0")]
    [InlineData("[1 0 1 1 0 0]")]
    public void A_list_may_be_typed(string value) => Assert.Equal(Expected, Symbols.Read(value, "--send").Right());

    [Theory]
    [InlineData("[1 0 1 ...\n 1 0 0]", "line 1: '...' stands for symbols that were not printed")]
    [InlineData("1\n0.5\n", "line 2: 0.5 is not a symbol")]
    [InlineData("1 -1 1", "line 1: -1 is not a symbol")]
    [InlineData("1 0 one", "line 1: 'one' is not a digit")]
    [InlineData("MATLAB 5.0 MAT-file", "save the symbols with writematrix")]
    public void An_item_that_is_not_a_symbol_is_named(string text, string message)
    {
        Scratch.Write("bits.txt", text);

        Assert.Contains(message, Read("bits.txt").Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_matrix_and_an_array_that_is_truncated_anywhere_are_refused()
    {
        var whole = File.ReadAllBytes(Scratch.PathOf("int64.npy"));

        Assert.True(Read("matrix.npy").IsLeft);
        Assert.All(Enumerable.Range(1, whole.Length - 1), length =>
            Assert.True(Symbols.Read(new("cut.npy", whole[..length])).IsLeft)
        );
    }

    private Either<Seq<Problem>, int[]> Read(string file) => Symbols.Read(Scratch.Content(file));
}
