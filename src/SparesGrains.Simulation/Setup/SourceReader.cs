using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Simulation.Setup;

/// <summary>Looks up the terms behind a choice. It reads the catalog by itself, so that the planner's prices are checked too.</summary>
internal sealed class SourceReader(Catalog catalog, DateOnly today)
{
    private readonly ILookup<string, Offer> offers = catalog.Offers.ToLookup(offer => offer.Sku, CatalogRules.Ids);
    private readonly ILookup<string, Build> builds = catalog.Builds.ToLookup(build => build.Sku, CatalogRules.Ids);
    private readonly Dictionary<string, int> machines = catalog
        .Machines.Index()
        .ToDictionary(machine => machine.Item.Id, machine => machine.Index, CatalogRules.Ids);

    /// <param name="unitsPerYear">The part's demand, before any failure factor.</param>
    /// <param name="followsFinalOrder">Whether it starts at a run-out, and not when today's stock is used up.</param>
    public Replenishment Replenishment(Part part, Choice choice, double unitsPerYear, long stock, bool followsFinalOrder)
    {
        var replenishment = CatalogRules.IsOnMachine(choice.Option) ? Printed(part, choice) : Bought(part, choice);
        var horizon = CatalogRules.HorizonYears(part, catalog.Settings);
        var development = CatalogRules.IsPrinted(choice.Option) && !CatalogRules.IsQualified(part) ? replenishment.Development : 0;

        // It is paid once in the years that the stock leaves, so a settled state pays it that much more often.
        var yearsLeft = horizon - (followsFinalOrder || stock == 0 ? 0 : stock / unitsPerYear);
        development *= yearsLeft > 0 ? horizon / yearsLeft : 1;
        var writeOff = WriteOff(replenishment, unitsPerYear * horizon, part.SalvageRate ?? 0);
        return replenishment with { Development = development, WriteOff = writeOff, Horizon = horizon };
    }

    public FinalOrder FinalOrder(Part part, Choice choice, long stock)
    {
        var quote = Quotes(part, choice.OrderQuantity)
            .First(quote => CatalogRules.Ids.Equals(quote.Supplier, choice.Source) && quote.IsDiscontinued);
        var smallest = Quotes(part, 0).First(other => CatalogRules.Ids.Equals(other.Supplier, choice.Source) && other.IsAm == quote.IsAm);
        var (onHand, (price, orderCost, _)) = (stock, quote.Usual);
        var units = onHand + choice.OrderQuantity;

        // A price break holds for the order, not for the stock on hand.
        price += onHand == 0 ? 0 : (smallest.Usual.Price - price) * onHand / units;
        return new FinalOrder(
            units,
            price,
            (units * price) + (choice.OrderQuantity > 0 ? orderCost : 0),
            price * (part.SalvageRate ?? 0),
            CatalogRules.HorizonYears(part, catalog.Settings),
            quote.Failures
        );
    }

    /// <summary>
    /// A run goes on until every batch is used up, but the fleet does not. Where one batch outlasts the fleet, the run has paid only
    /// a share of that bill by the end of a horizon. The rest is written off, and the units that are left are sold.
    /// </summary>
    private static double WriteOff(Replenishment replenishment, double unitsInHorizon, double salvageRate)
    {
        if (replenishment is not { OrderQuantity: > 1 and var batch, Supplier: { } supplier } || unitsInHorizon == 0)
        {
            return 0;
        }

        var unusedShare = Math.Max(0, 1 - (unitsInHorizon * replenishment.Failures.Mean() / batch));
        var bill = (batch * supplier.Price) + supplier.OrderCost;
        return unusedShare * (bill - (salvageRate * batch * supplier.Price));
    }

    private Replenishment Bought(Part part, Choice choice)
    {
        Quote For(int quantity) =>
            Quotes(part, quantity)
                .First(quote =>
                    CatalogRules.Ids.Equals(quote.Supplier, choice.Source) && quote.IsAm == CatalogRules.IsPrinted(choice.Option)
                );
        var quote = For(choice.OrderQuantity);
        var steps = offers[part.Sku]
            .Select(offer => offer.BreakQuantity ?? 0)
            .Where(step => choice.OrdersUpToMax && step > choice.OrderQuantity);
        var prices = steps.Append(choice.OrderQuantity).OrderDescending().Select(step => (From: step, For(step).Usual.Price)).ToList();
        return new Replenishment(choice.ReorderPoint, choice.OrderQuantity, quote.Failures)
        {
            Supplier = quote.Usual,
            UpToMax = choice.OrdersUpToMax,
            PriceOf = choice.OrdersUpToMax ? units => prices.Find(step => step.From <= units).Price : null,
            Rush = choice.Option == SupplyOption.AmRush ? quote.Rush : null,
            Review = quote.Review,
            Development = quote.Development,
        };
    }

    private Replenishment Printed(Part part, Choice choice)
    {
        var build = builds[part.Sku].First(build => CatalogRules.Ids.Equals(build.Machine, choice.Source));
        var machine = catalog.Machines[machines[build.Machine]];
        var bureau =
            choice.Option != SupplyOption.AmDual
                ? null
                : Quotes(part, 1)
                    .Where(quote => quote.IsAm && !quote.IsDiscontinued)
                    .MinBy(quote => (quote.Usual.Price, quote.Usual.LeadTime));
        return new Replenishment(choice.ReorderPoint, choice.OrderQuantity, new Failures(build.FailureFactor ?? 1, build.FailureSd ?? 0))
        {
            Printing = new Printing(
                machines[build.Machine],
                build.BuildTime.Hours / machine.OperatingHours.PerYear,
                UnitCost(build, machine)
            ),
            Supplier = bureau?.Usual,
            Development = Math.Max(build.DevelopmentCost ?? 0, bureau?.Development ?? 0),
        };
    }

    private static double UnitCost(Build build, Machine machine)
    {
        var yearly =
            (machine.PurchasePrice / machine.Life?.Years ?? 0) + (machine.Maintenance?.PerYear ?? 0) + (machine.Labour?.PerYear ?? 0);
        var paidHours = machine.OperatingHours.PerYear * CatalogRules.PlannedUtilisation(machine);
        var volume = build.VolumeCm3 ?? 0;
        var unusedPowder = Math.Max(0, (machine.BedAreaCm2 * build.HeightMm / 10) - volume ?? 0);
        return (yearly * build.BuildTime.Hours / paidHours)
            + ((build.MaterialPricePerCm3 ?? 0) * (volume + ((build.WasteFactor ?? 0) * unusedPowder)));
    }

    /// <summary>Each supplier's terms of today for an order of this size.</summary>
    private IEnumerable<Quote> Quotes(Part part, int quantity)
    {
        foreach (
            var source in offers[part.Sku]
                .GroupBy(offer => (offer.Supplier.Trim().ToUpperInvariant(), offer.Process ?? Process.Conventional))
        )
        {
            if (PriceLadder([.. source]) is not [var lowest, ..] ladder)
            {
                continue;
            }

            var step = ladder.FindLast(row => row.BreakQuantity <= quantity && row.Blocked != true) ?? lowest;
            var earlier = source
                .Where(row => lowest.BreakQuantity > 1 && row.BreakQuantity is null or <= 1)
                .Where(row => Start(row) <= Start(lowest) && (row.ValidTo ?? DateOnly.MaxValue) >= Start(lowest))
                .MaxBy(Start);
            if ((lowest.Blocked ?? earlier?.Blocked) != true)
            {
                yield return Read(step, earlier is null ? lowest : Filled(lowest, earlier));
            }
        }
    }

    private static DateOnly Start(Offer row) => row.ValidFrom ?? DateOnly.MinValue;

    /// <summary>Of one supplier's rows, those of the youngest quote that runs today, from small orders to large.</summary>
    private List<Offer> PriceLadder(List<Offer> rows)
    {
        var unbroken = rows.Where(row => row.BreakQuantity is null or <= 1).ToLookup(Start);
        var running = rows.FindAll(row =>
            Start(row) <= today && today <= (row.ValidTo ?? unbroken[Start(row)].FirstOrDefault()?.ValidTo ?? DateOnly.MaxValue)
        );
        var youngest = running.Select(Start).DefaultIfEmpty().Max();
        var takesUndated = !unbroken.Contains(DateOnly.MinValue) && unbroken[youngest].Any(running.Contains);
        return
        [
            .. running
                .Where(row => Start(row) == youngest || (takesUndated && row.ValidFrom is null))
                .GroupBy(row => row.BreakQuantity > 1 ? row.BreakQuantity : 1)
                .OrderBy(step => step.Key)
                .Select(step => step.MaxBy(Start)!),
        ];
    }

    private double RateOf(string? currency) =>
        catalog.ExchangeRates.FirstOrDefault(rate => CatalogRules.Ids.Equals(rate.Currency, currency))?.Rate ?? 1;

    /// <summary>A quote that begins at a break keeps the terms of the one before that it does not state.</summary>
    private Offer Filled(Offer row, Offer earlier)
    {
        var worth = RateOf(earlier.Currency) / RateOf(row.Currency ?? earlier.Currency);
        return row with
        {
            Currency = row.Currency ?? earlier.Currency,
            PricePer = row.PricePer ?? earlier.PricePer,
            OrderCost = row.OrderCost ?? worth * earlier.OrderCost,
            DevelopmentCost = row.DevelopmentCost ?? worth * earlier.DevelopmentCost,
            Discontinued = row.Discontinued ?? earlier.Discontinued,
            FailureFactor = row.FailureFactor ?? earlier.FailureFactor,
            FailureSd = row.FailureSd ?? earlier.FailureSd,
            Review = row.Review ?? earlier.Review,
            LeadTimeSd = row.LeadTimeSd ?? earlier.LeadTimeSd,
        };
    }

    private Quote Read(Offer row, Offer basis)
    {
        var (rate, basisRate) = (RateOf(row.Currency ?? basis.Currency), RateOf(basis.Currency));
        var perUnit = rate / (row.PricePer ?? basis.PricePer ?? 1);
        var orderCost = rate * row.OrderCost ?? basisRate * basis.OrderCost ?? catalog.Settings.OrderCost ?? 0;
        return new Quote(
            row.Supplier,
            row.Process == Process.Am,
            row.Discontinued ?? basis.Discontinued ?? false,
            new Supplier(row.Price * perUnit, orderCost, row.LeadTime.Years)
            {
                Deviation = Math.Min(3 * row.LeadTime.Years, (row.LeadTimeSd ?? basis.LeadTimeSd)?.Years ?? 0),
            },
            (row.RushPrice ?? basis.RushPrice, row.RushLeadTime ?? basis.RushLeadTime) is ({ } price, { } time)
                ? new Supplier(price * perUnit, orderCost, time.Years)
                : null,
            new Failures(row.FailureFactor ?? basis.FailureFactor ?? 1, row.FailureSd ?? basis.FailureSd ?? 0),
            (row.Review ?? basis.Review)?.Years ?? 0,
            rate * row.DevelopmentCost ?? basisRate * basis.DevelopmentCost ?? 0
        );
    }

    private sealed record Quote(
        string Supplier,
        bool IsAm,
        bool IsDiscontinued,
        Supplier Usual,
        Supplier? Rush,
        Failures Failures,
        double Review,
        double Development
    );
}
