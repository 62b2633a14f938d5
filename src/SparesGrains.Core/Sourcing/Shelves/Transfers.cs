using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Sourcing.Shelves;

/// <summary>
/// What a part's stock points should do now. Excess at one place covers a need at another before anything is bought. Sites go first, the
/// likeliest to run out ahead, and what they still lack they take from their depots. A depot then counts that against its own position.
/// </summary>
internal sealed class Transfers
{
    private readonly List<Shelf> shelves;

    private Transfers(List<Shelf> shelves) => this.shelves = shelves;

    /// <summary>For each stock point. Null where the catalog states no stock on hand there.</summary>
    public static StockReport?[] Of(IEnumerable<(StockPointModel Model, OptionPlan? Policy, OptionPlan? Current)> points)
    {
        List<Shelf> shelves = [.. points.Select(point => new Shelf(point.Model, point.Policy, point.Current))];
        var transfers = new Transfers(shelves);
        foreach (var isSite in (bool[])[true, false])
        {
            var needy = shelves.Where(shelf => shelf.IsSite == isSite && shelf.Actions?.Lacking > 0);
            foreach (var shelf in needy.OrderByDescending(shelf => shelf.Actions!.Risk.Chance).ToList())
            {
                transfers.Cover(shelf);
            }
        }

        return [.. shelves.Select(shelf => shelf.Report())];
    }

    private void Cover(Shelf to)
    {
        var (actions, depot) = (
            to.Actions!,
            shelves.Find(shelf => to.IsSite && Ids.Same(shelf.Model.Site, to.Model.Inputs.Site!.SuppliedBy))
        );
        var (lacking, chance) = (Math.Min(actions.Lacking, Stocking.PolicyRange.Unlimited), actions.Risk.Chance);
        var need = $"{actions.Position} is at or below the reorder point of {Phrases.Number(to.Policy!.Choice.ReorderPoint)}.";
        void Send(Shelf from, int units, string why)
        {
            (from.Stock, to.Stock) = (
                from.Stock with
                {
                    Outgoing = from.Stock.Outgoing + units,
                },
                to.Stock with
                {
                    Incoming = to.Stock.Incoming + units,
                }
            );
            to.Received.Add(
                new(to.Model.Sku, ActionKind.Transfer, units, units * to.Policy.UnitCost, ChoiceWords.Place(from.Model.Site), need + why)
                {
                    Site = to.Model.Site,
                    ChanceOfRunningOut = chance,
                }
            );
            lacking -= units;
        }

        // The usual way comes first. A depot keeps what its own sites are about to ask for.
        int SpareAt(Shelf from) =>
            (int)
                Math.Max(
                    0,
                    (from.Actions?.Spare ?? 0)
                        - (from == depot ? 0 : shelves.Where(one => one.OrdersFrom(from)).Sum(one => one.Actions?.Lacking ?? 0))
                );
        var sendsAll = to.OrdersFrom(depot) && SpareAt(depot!) >= lacking;
        foreach (var from in shelves.Where(shelf => !sendsAll && shelf != to && !to.OrdersFrom(shelf)).OrderByDescending(SpareAt).ToList())
        {
            if (Math.Min(lacking, SpareAt(from)) is > 0 and var units)
            {
                Send(
                    from,
                    (int)units,
                    $" There are {Phrases.Number(SpareAt(from))} above the Max at {ChoiceWords.Place(from.Model.Site)}."
                );
            }
        }

        if (lacking > 0 && to.OrdersFrom(depot))
        {
            Send(depot!, (int)lacking, depot!.Actions is not null && depot.Stock.Available < lacking ? " Its depot is short too." : "");
        }
    }

    private sealed class Shelf(StockPointModel model, OptionPlan? policy, OptionPlan? current)
    {
        public StockPointModel Model => model;

        public OptionPlan? Policy => policy;

        public StockPosition Stock { get; set; } = model.Facts.Stock;

        public List<StockAction> Received { get; } = [];

        public bool IsSite => model.Inputs.Site?.SuppliedBy is not null;

        /// <summary>Null where its stock is not known, or it is to be used up.</summary>
        public StockActions? Actions =>
            policy is null || model.Facts.Part.OnHand is null || model.Facts.IsSuperseded ? null : new(model, policy, current, Stock);

        public bool OrdersFrom(Shelf? depot) =>
            depot is not null && policy?.Choice.Option == SupplyOption.FromDepot && Ids.Same(policy.Choice.Source, depot.Model.Site);

        public StockReport? Report() =>
            StockActions.Of(model, policy, current, Stock) is { } report
                ? report with
                {
                    Actions = [.. Received, .. report.Actions],
                }
                : null;
    }
}
