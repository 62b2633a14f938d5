using SparesGrains.Core;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Files.Reading;

/// <summary>What a row belongs to: a part, or one supplier's offer of it.</summary>
internal readonly record struct Owner(string Sku, string? Supplier = null)
{
    public Owner Key => new(Ids.Key(Sku), Supplier is null ? null : Ids.Key(Supplier));

    public override string ToString() => Supplier is null ? Sku : $"{Sku} / {Supplier}";
}

/// <summary>
/// What is left out of a catalog: the parts that --where did not choose, and with --skip-bad-rows whatever a faulty row belongs to.
/// Half a history or half a quote would give a wrong number, so the whole part or offer goes.
/// </summary>
internal sealed class Omissions(ReadContext context)
{
    private const int ListedInNotices = 200;

    private readonly HashSet<Owner> spoilt = [];
    private readonly HashSet<string> unchosen = new(Ids.Comparer);
    private readonly HashSet<(string File, int? Row)> rows = [];
    private int skippable;

    public string? Advice =>
        skippable > 0 && skippable == context.ErrorCount
            ? $"To go on without {(rows.Count == 1 ? "that row" : $"those {Phrases.Count(rows.Count, "row")}")}, use --skip-bad-rows."
            : null;

    /// <summary>An error in a row.</summary>
    /// <param name="owner">Null if the row cannot be done without.</param>
    public void Error(Place place, string message, Owner? owner)
    {
        if (owner is not { } lost || !context.Options.SkipBadRows)
        {
            context.Error(place, message);
            if (owner is not null)
            {
                skippable++;
                rows.Add((place.File, place.Row));
            }

            return;
        }

        spoilt.Add(lost.Key);
        if (rows.Add((place.File, place.Row)))
        {
            var table = lost.Supplier is null ? "parts" : "offers";
            var what = lost.Sku.Length == 0 ? "the row" : $"{table[..^1]} {lost}";
            var finding = new Finding(place.File, place.Row, place.Column, place.Value, message);
            context.Doubt(new(table, $"{lost}", place.Column ?? "", $"{finding}", "left out for a bad row"));
            if (rows.Count <= ListedInNotices)
            {
                context.Notice(place, $"{message.Split(". ")[0]}, so {what} was left out");
            }
        }
    }

    public void Unchosen(string sku) => unchosen.Add(sku);

    /// <summary>Whether a row about a part that the catalog lacks is explained by that part having been left out.</summary>
    public bool Explains(string? sku) => sku is not null && (unchosen.Contains(sku) || spoilt.Contains(new Owner(sku).Key));

    public bool IsSpoilt(string sku, string? supplier) =>
        spoilt.Count > 0 && (spoilt.Contains(new Owner(sku).Key) || spoilt.Contains(new Owner(sku, supplier).Key));

    public Catalog Remove(Catalog catalog, string file)
    {
        unchosen.ExceptWith(catalog.Parts.Select(part => part.Sku));
        if (spoilt.Count + unchosen.Count == 0)
        {
            return catalog;
        }

        // A part that lost its only source is left out, not reported as one that nobody offers.
        var offers = catalog
            .Offers.Where(offer => offer is { Sku: not null, Supplier: not null } && !IsSpoilt(offer.Sku, offer.Supplier))
            .ToList();
        var sourced = offers.Select(offer => offer.Sku).Concat(catalog.Builds.Select(build => build.Sku)).ToHashSet(Ids.Comparer);
        var gone = spoilt
            .Where(owner => owner.Supplier is null || (!sourced.Contains(owner.Sku) && context.Stored?[owner.Sku] is null))
            .Select(owner => owner.Sku)
            .Concat(unchosen)
            .ToHashSet(Ids.Comparer);
        foreach (var line in catalog.Repairs.Where(line => gone.Contains(line.Sku)).DistinctBy(line => line.Sku, Ids.Comparer))
        {
            context.Error(new(file, Value: line.Sku), $"cannot be left out, because the repairs of {line.Lru} need it");
        }

        foreach (
            var old in catalog.Parts.Where(part =>
                part.SupersededBy is { } successor && gone.Contains(successor) && !gone.Contains(part.Sku)
            )
        )
        {
            context.Error(new(file, Value: old.SupersededBy), $"cannot be left out, because it supersedes {old.Sku}");
        }

        bool Stays(string? sku) => sku is not null && !gone.Contains(sku);
        var rest = catalog with
        {
            Parts = [.. catalog.Parts.Where(part => Stays(part.Sku))],
            Offers = offers.FindAll(offer => Stays(offer.Sku)),
            Builds = [.. catalog.Builds.Where(build => Stays(build.Sku))],
            History = [.. catalog.History.Where(history => Stays(history.Sku))],
            StockPoints = [.. catalog.StockPoints.Where(point => Stays(point.Sku))],
            Outlook = [.. catalog.Outlook.Where(year => Stays(year.Sku))],
            PurchaseOrders = [.. catalog.PurchaseOrders.Where(order => Stays(order.Sku))],
        };
        var lost = catalog.Parts.Count - rest.Parts.Count;
        Report(file, lost == 0 ? "" : $", which took out {Phrases.Count(lost, "part")}");
        return rest;
    }

    public void Report(string file, string effect = "")
    {
        if (context.Options.SkipBadRows && rows.Count > 0)
        {
            var more = rows.Count > ListedInNotices ? $". The first {ListedInNotices} are named here, and all among the doubts" : "";
            context.Notice(new(file), $"had {Phrases.Count(rows.Count, "bad row")} left out{effect}{more}");
        }
    }
}
