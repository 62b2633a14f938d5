using SparesGrains.Simulation.Setup;

namespace SparesGrains.Simulation.Engine;

/// <summary>What chance has decided for a reorder policy before a run starts.</summary>
/// <param name="Position">The units on the shelf at the start.</param>
/// <param name="FirstReview">When the first review falls.</param>
internal readonly record struct StartingState(double Factor, long Position, double FirstReview);

/// <summary>A shelf under a reorder policy, with its backorders and its orders at a supplier, a machine or a depot.</summary>
internal sealed class ReplenishedStock(
    Replenishment replenishment,
    double holdingRate,
    StartingState start,
    Printer? printer,
    SupplierDelay? delay,
    Window window
) : Stock(new Ledger())
{
    private const double Never = double.PositiveInfinity;

    private readonly Queue<(Claim Claim, long Units)> waiting = new(0);
    private readonly Queue<(double Time, long Units)> fromSupplier = new(0);
    private readonly Queue<double> fromPrinter = new(0);

    private long onHand = start.Position;
    private long position = start.Position;

    /// <summary>The units that the first of the waiting claims already has.</summary>
    private long partlyServed;

    private bool isOpen = true;
    private double nextDelivery = Never;
    private double nextOrderingReview = Never;
    private double heldSince;
    private double unitYearsHeld;
    private double unitsBought;
    private double paidForUnits;

    /// <summary>At a depot, what its sites ask of it.</summary>
    private Ask? ofSites;

    private ReplenishedStock? depot;

    public override double PeakFactor => start.Factor;

    public override bool StandsAlone => printer is null && depot is null && ofSites is null;

    /// <summary>Stock from two sources is worth the mean price paid for it.</summary>
    private double Price =>
        depot?.Price ?? (unitsBought > 0 ? paidForUnits / unitsBought : replenishment.Printing?.UnitCost ?? replenishment.Supplier!.Price);

    /// <param name="hasOwnDemand">Whether the depot has.</param>
    public void OrderFrom(ReplenishedStock source, bool hasOwnDemand) =>
        (depot, source.ofSites) = (source, new(AskSize.Fixed(1), 0, 0, CostsPerUnit: true) { CountsInService = !hasOwnDemand });

    /// <summary>
    /// Starts with the whole stock on its way, due at random times. A shelf that is rushed for most requests would
    /// otherwise be emptied and refilled all at once, lead time after lead time.
    /// </summary>
    public void StartOnOrder(RandomStream random)
    {
        for (var left = 1.0; onHand > 0; onHand--)
        {
            left *= Math.Pow(random.Uniform(), 1.0 / onHand);
            fromSupplier.Enqueue(((1 - left) * replenishment.Supplier!.LeadTime, 1));
        }

        FindNextDelivery();
    }

    /// <summary>Takes over from a final order, with its stock laid in.</summary>
    public void Open(double now, RandomStream random) =>
        (isOpen, heldSince, onHand) = (true, now, position = replenishment.ReorderPoint + 1L + random.Below(replenishment.OrderQuantity));

    /// <summary>Stops holding stock. Those who still wait get what is on order.</summary>
    public void Close(double now)
    {
        CatchUp(now);
        Hold(now);
        isOpen = false;
        CatchUp(double.MaxValue);
    }

    public override void Serve(in Claim claim, long units)
    {
        var now = claim.Time;
        CatchUp(now);
        Ledger.Asked(claim, units);
        if (units > onHand && replenishment.Rush is { } rush)
        {
            Ledger.Short(claim, units);
            Ledger.Waited(claim, units, now + rush.LeadTime, areLast: true);
            Pay(now, units * (rush.Price + rush.OrderCost));
            return;
        }

        Hold(now);
        claim.Site?.Dispatch(now, Math.Min(units, onHand));
        if (units <= onHand)
        {
            onHand -= units;
        }
        else
        {
            Ledger.Short(claim, units - onHand);
            waiting.Enqueue((claim, units - onHand));
            onHand = 0;
        }

        position -= units;
        if (position > replenishment.ReorderPoint)
        {
            return;
        }

        if (replenishment.Review == 0)
        {
            Order(now);
        }
        else
        {
            nextOrderingReview =
                start.FirstReview + (replenishment.Review * Math.Ceiling((now - start.FirstReview) / replenishment.Review));
        }
    }

    public override void Finish()
    {
        Close(double.MaxValue);
        Ledger.UnitYearsHeld += unitYearsHeld;
        Ledger.Cost += holdingRate * Price * unitYearsHeld;
    }

    /// <summary>Units leave the depot for this site.</summary>
    private void Dispatch(double now, long units)
    {
        if (units > 0)
        {
            fromSupplier.Enqueue((now + replenishment.Supplier!.LeadTime, units));
            FindNextDelivery();
        }
    }

    private void CatchUp(double now)
    {
        depot?.CatchUp(now);
        if (nextOrderingReview <= now)
        {
            Order(nextOrderingReview);
            nextOrderingReview = Never;
        }

        while (nextDelivery <= now)
        {
            var time = nextDelivery;
            var units = 1L;
            if (fromSupplier.TryPeek(out var lot) && lot.Time == time)
            {
                units = fromSupplier.Dequeue().Units;
            }
            else
            {
                fromPrinter.Dequeue();
            }

            FindNextDelivery();
            Receive(time, units);
        }
    }

    private void FindNextDelivery()
    {
        nextDelivery = fromSupplier.TryPeek(out var lot) ? lot.Time : Never;
        if (fromPrinter.TryPeek(out var built) && built < nextDelivery)
        {
            nextDelivery = built;
        }
    }

    private void Receive(double now, long units)
    {
        while (units > 0 && waiting.TryPeek(out var first))
        {
            var given = Math.Min(units, first.Units - partlyServed);
            units -= given;
            partlyServed += given;
            first.Claim.Site?.Dispatch(now, given);
            Ledger.Waited(first.Claim, given, now, areLast: partlyServed == first.Units);
            if (partlyServed == first.Units)
            {
                waiting.Dequeue();
                partlyServed = 0;
            }
        }

        Hold(now);
        onHand += units;
    }

    /// <summary>Orders the fewest batches that lift the position above the reorder point, or up to the Max.</summary>
    private void Order(double now)
    {
        var below = replenishment.ReorderPoint - position;
        var batches = below < replenishment.OrderQuantity || replenishment.UpToMax ? 1 : 1 + (below / replenishment.OrderQuantity);
        var units = replenishment.UpToMax ? below + replenishment.OrderQuantity : batches * replenishment.OrderQuantity;
        position += units;
        if (depot is not null)
        {
            Pay(now, units * replenishment.Supplier!.OrderCost);
            depot.Serve(new(now, depot.ofSites!, null, window.Holds(now), this), units);
        }
        else if (replenishment.Printing is { } printing && TryPrint(now, units, printing.BuildTime))
        {
            Buy(now, units, printing.UnitCost, 0);
        }
        else
        {
            var supplier = replenishment.Supplier!;
            fromSupplier.Enqueue((delay?.ArrivalOf(now) ?? now + supplier.LeadTime, units));
            Buy(
                now,
                units,
                replenishment.PriceOf?.Invoke(units) ?? supplier.Price,
                supplier.OrderCost * (replenishment.Review > 0 ? 1 : batches)
            );
        }

        FindNextDelivery();
    }

    private bool TryPrint(double now, long units, double buildTime)
    {
        if (!printer!.TryTake(now, units * buildTime, out var begins))
        {
            return false;
        }

        for (var unit = 1; unit <= units; unit++)
        {
            fromPrinter.Enqueue(begins + (unit * buildTime));
        }

        return true;
    }

    private void Buy(double now, long units, double price, double orderCost)
    {
        unitsBought += units;
        paidForUnits += units * price;
        Pay(now, (units * price) + orderCost);
    }

    private void Pay(double now, double amount) => Ledger.Cost += window.Holds(now) ? amount : 0;

    private void Hold(double now)
    {
        unitYearsHeld += isOpen ? onHand * window.Overlap(heldSince, now) : 0;
        heldSince = now;
    }
}
