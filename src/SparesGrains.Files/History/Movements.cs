using SparesGrains.Files.Headers;
using SparesGrains.Files.Reading;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.History;

/// <summary>
/// Tells a list of stock movements from a history of demand. In the first an issue is negative and a receipt positive, so
/// read as the second it would plan no stock for the parts that are used most.
/// </summary>
internal sealed class Movements(TableReader table, ReadContext context)
{
    /// <summary>Under the product's own headers a few large returns are believed.</summary>
    private const int ReturnsBelieved = 10;

    private const int KindsShown = 5;

    private readonly (int Index, string Header)? kind = table.Layout.Overlooked(
        "movementtype",
        "mvt",
        "mvttype",
        "bwart",
        "bewegungsart",
        "issuetype",
        "transtype",
        "transactiontype",
        "shkzg",
        "debitcreditind"
    );

    private readonly SortedSet<string> kinds = new(StringComparer.Ordinal);
    private double demanded;
    private double returned;
    private long returns;

    public void Add(double quantity)
    {
        demanded += Math.Max(quantity, 0);
        returned += Math.Max(-quantity, 0);
        returns += quantity < 0 ? 1 : 0;
    }

    public void AddKind(Row row)
    {
        if (kind is { Index: var index } && kinds.Count < KindsShown && Row.TextOf(row[index]) is { } text)
        {
            kinds.Add(text);
        }
    }

    /// <param name="quantity">Null where the history has a column a period.</param>
    public void Check(Binding? quantity)
    {
        if (kinds.Count > 1)
        {
            context.Error(
                new(table.File, Column: kind!.Value.Header),
                $"has several kinds of movement ({string.Join(", ", kinds)}), and all would count as demand. "
                    + $"Keep only issues and their returns, then add --map \"{kind.Value.Header}=ignore\""
            );
        }

        var totals = FormattableString.Invariant($"has {returned:#,0.##} units of returns against {demanded:#,0.##} of demand. ");
        if (quantity is null && returns > ReturnsBelieved && returned > demanded)
        {
            context.Error(new(table.File), totals + "If its issues are negative, change their sign");
        }
        else if (
            quantity is not (null or { Certainty: Certainty.Mapped, IsNegated: false })
            && returned > demanded / 2
            && (returns > ReturnsBelieved || quantity.Certainty != Certainty.OwnName)
        )
        {
            context.Error(
                new(table.File, Column: quantity.Header),
                totals
                    + $"Leave out any receipts. Then use {quantity.MapTo("-quantity")} if issues are negative, or {quantity.MapTo("quantity")} if returns are"
            );
        }
    }
}
