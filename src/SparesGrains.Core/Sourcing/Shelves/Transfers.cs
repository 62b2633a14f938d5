using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Sourcing.Shelves;

/// <summary>
/// What a part's stock points should do now. Excess at one place covers a need at another before anything is bought. Sites go first, the
/// likeliest to run out ahead, and what they still lack they take from their depots. A depot then counts that against its own position.
/// A transfer between two sites is taken to go by way of the depot.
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

    /// <summary>Null between two depots, whose distance no table gives.</summary>
    private static double? DaysBetween(Shelf from, Shelf to) => from.IsSite || to.IsSite ? from.TransitDays + to.TransitDays : null;

    private void Cover(Shelf to)
    {
        var (actions, depot) = (to.Actions!, shelves.Find(to.OrdersFrom));
        var lacking = (int)Math.Min(actions.Lacking, Stocking.PolicyRange.Unlimited);
        var need = $"{actions.Position} is at or below the reorder point of {Phrases.Number(to.Policy!.Choice.ReorderPoint)}.";
        void Send(Shelf from, int units, double? days, string why)
        {
            from.Stock = from.Stock with { Outgoing = from.Stock.Outgoing + units };
            to.Stock = to.Receiving(units, days);
            to.Received.Add(
                new(to.Model.Sku, ActionKind.Transfer, units, units * to.Policy.UnitCost, ChoiceWords.Place(from.Model.Site), need + why)
                {
                    Site = to.Model.Site,
                }
            );
            lacking -= units;
        }

        // The usual way comes first where the depot has the units to spare, or has them and another's would come too late.
        bool IsBetterThanDepot(Shelf from) =>
            depot?.Actions is not { } atDepot
            || (
                atDepot.Spare < lacking
                && (depot.Stock.Available <= 0 || to.ChanceOfRunningOut(DaysBetween(from, to)) < StockActions.Likely)
            );
        foreach (var from in shelves.Where(shelf => shelf != to && shelf != depot).OrderByDescending(SpareAt).ToList())
        {
            if (Math.Min(lacking, SpareAt(from)) is > 0 and var units && IsBetterThanDepot(from))
            {
                var why = $" There are {Phrases.Number(SpareAt(from))} above the Max at {ChoiceWords.Place(from.Model.Site)}.";
                Send(from, units, DaysBetween(from, to), why);
            }
        }

        if (lacking > 0 && depot is not null)
        {
            var waitDays = depot.Stock.Available > 0 ? 0 : depot.Actions?.Risk.Days;
            var isShort = depot.Actions is not null && depot.Stock.Available < lacking;
            Send(depot, lacking, waitDays + to.TransitDays, isShort ? " Its depot is short too." : "");
        }
    }

    /// <summary>A depot keeps what its own sites are about to ask for.</summary>
    private int SpareAt(Shelf from) =>
        (int)Math.Max(0, (from.Actions?.Spare ?? 0) - shelves.Where(one => one.OrdersFrom(from)).Sum(one => one.Actions?.Lacking ?? 0));

    private sealed class Shelf(StockPointModel model, OptionPlan? policy, OptionPlan? current)
    {
        public StockPointModel Model => model;

        public OptionPlan? Policy => policy;

        public StockPosition Stock { get; set; } = model.Facts.Stock;

        public List<StockAction> Received { get; } = [];

        public bool IsSite => model.Inputs.Site?.SuppliedBy is not null;

        public double TransitDays => IsSite ? model.Inputs.Site!.Transit?.Days ?? 0 : 0;

        /// <summary>Null where its stock is not known, or it is to be used up.</summary>
        public StockActions? Actions =>
            policy is null || model.Facts.Part.OnHand is null || model.Facts.IsSuperseded ? null : new(model, policy, current, Stock);

        public bool OrdersFrom(Shelf depot) =>
            policy?.Choice.Option == SupplyOption.FromDepot && Ids.Same(policy.Choice.Source, depot.Model.Site);

        public StockPosition Receiving(int units, double? days) =>
            Stock with
            {
                Incoming = Stock.Incoming + units,
                IncomingDays = new[] { Stock.IncomingDays, days }.Min(),
            };

        /// <summary>Before a transfer that takes so long.</summary>
        public double ChanceOfRunningOut(double? days) => new StockActions(model, policy!, current, Receiving(1, days)).Risk.Chance;

        public StockReport? Report()
        {
            var report = StockActions.Of(model, policy, current, Stock);
            var chance = Received.Count > 0 ? Actions!.Risk.Chance : 0;
            return report is null
                ? null
                : report with
                {
                    Actions = [.. Received.Select(one => one with { ChanceOfRunningOut = chance }), .. report.Actions],
                };
        }
    }
}
