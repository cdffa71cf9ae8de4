using Xunit.Abstractions;

[assembly: TestCollectionOrderer("MediaMod.Properties.Support.BroadestFirst", "MediaMod.Properties")]

namespace MediaMod.Properties.Support;

/// <summary>Mutation testing stops at the first failure, so the quick laws that notice most come first.</summary>
public sealed class BroadestFirst : ITestCollectionOrderer
{
    private static readonly string[] Order =
    [
        "Validation",
        "PaperModel",
        "Count",
        "Condition",
        "Elementary",
        "",
        "Threshold",
        "Sequence",
        "Mixture",
        "ImpulseResponse",
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(collection =>
            Array.IndexOf(
                Order,
                Array.Find(Order, name => collection.DisplayName.EndsWith($".{name}Laws", StringComparison.Ordinal))
                    ?? ""
            )
        );
}
