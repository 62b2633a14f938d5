using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Stocking;
using SparesGrains.Core.Units;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>A source of the catalog in the prices of the programme.</summary>
/// <param name="Notes">What the programme leaves out of it, or takes in a way of its own.</param>
internal sealed record CandidateSource(TransitionSource Source, double PriceDecline, IReadOnlyList<string> Notes);

/// <summary>A part of the catalog in the prices of the programme.</summary>
internal sealed class TransitionInputs
{
    private readonly PartCase part;
    private readonly PartFacts facts;

    /// <summary>Waiting is free for as long as the most urgent request allows, which is the same as a shorter lead time.</summary>
    private readonly double allowance;

    public TransitionInputs(PartCase part)
    {
        (this.part, facts) = (part, new(part.Inputs));
        var demand = facts.Demand;
        var direct = demand.Direct.Sum(stream => stream.UnitsPerYear);
        var needs = demand.Needs.Where(need => need.RequestsPerYear > 0).ToList();
        allowance = direct > 0 || needs.Count == 0 ? 0 : needs.Min(need => need.Need.AllowanceYears);
        BackorderCostPerYear =
            demand.UnitsPerYear == 0
                ? demand.BackorderCostPerYear
                : ((direct * demand.BackorderCostPerYear) + needs.Sum(need => need.RequestsPerYear * need.LateCostPerYear))
                    / demand.UnitsPerYear;
        Demand = [.. Enumerable.Range(1, Math.Max(1, (int)Math.Round(facts.HorizonYears))).Select(DemandIn)];
        Conventional = [.. facts.Quotes.Where(quote => quote is { IsAm: false, IsBase: true, IsDiscontinued: false }).Select(OfSupplier)];
        Printed =
        [
            .. facts.Bureaus.Select(OfBureau),
            .. (part.Inputs.Builds.Count == 0 ? [] : part.OptionsAt(part.Inputs)).Where(IsMachineWithRoom).Select(OfMachine),
        ];
    }

    public double BackorderCostPerYear { get; }

    public IReadOnlyList<IReadOnlyList<RequestStream>> Demand { get; }

    public IReadOnlyList<CandidateSource> Conventional { get; }

    public IReadOnlyList<CandidateSource> Printed { get; }

    public bool IsDiscontinued => facts.Quotes.Any(quote => quote is { IsAm: false, IsDiscontinued: true });

    public TransitionProblem Problem(CandidateSource conventional, CandidateSource printed) =>
        new()
        {
            Conventional = AfterAllowance(conventional.Source),
            Printed = AfterAllowance(printed.Source) with { MayStock = facts.MayStockPrinted },
            PriceDecline = printed.PriceDecline,
            Demand = Demand,
            BackorderCostPerYear = BackorderCostPerYear,
            HoldingRate = facts.HoldingRate,
            ToolingHoldingRate = facts.HoldingRate,
            SalvageRate = facts.Part.SalvageRate ?? 0,
            OnHand = facts.Stock.Usable,
            Prepared = facts.Part.IsAmQualified,
        };

    public IEnumerable<string> Notes()
    {
        yield return "Stock is ordered once a year here, so orders and costs differ from those of the plan, which reorders at any time.";
        if (facts.FillRateTarget > 0 || facts.Group is not null || facts.Part.BackorderLimit is not null || part.Inputs.Uses.Count > 0)
        {
            yield return $"Waiting is priced at {Price(BackorderCostPerYear / 365, part.Currency)} a unit a day. Service targets are not enforced here.";
        }

        if (facts.Demand.Needs.Any(need => need.Need.AllowanceYears > allowance))
        {
            yield return $"All requests get the shortest wait allowance, {Number(Duration.FromYears(allowance).Days)} days.";
        }

        if (facts.Part.OnHand is null)
        {
            yield return "No stock on hand is given, so the shelf starts empty.";
        }

        if (facts.Part.Horizon is null && part.Inputs.Settings.Horizon is null)
        {
            yield return $"No horizon is given, so it is {Demand.Count} years.";
        }

        if (Math.Abs(facts.HorizonYears - Demand.Count) > 1e-9)
        {
            yield return $"The horizon is rounded to {Count(Demand.Count, "year")}.";
        }
    }

    private TransitionSource AfterAllowance(TransitionSource source) =>
        source with
        {
            LeadYears = Math.Max(0, source.LeadYears - allowance),
            SetUpYears = Math.Max(0, source.SetUpYears - Math.Max(0, allowance - source.LeadYears)),
        };

    /// <summary>A year without an outlook is like the one before. The outlook keeps the mix of request sizes.</summary>
    private IReadOnlyList<RequestStream> DemandIn(int year)
    {
        var (today, units) = (facts.Demand.Requests, facts.Demand.UnitsPerYear);
        return part.Outlook.Where(row => row.Year <= year).MaxBy(row => row.Year) is not { Demand.PerYear: var expected } ? today
            : units > 0 ? facts.Demand.Times(expected / units).Requests
            : [new(expected / (facts.Part.DemandSize ?? 1), RequestSize.Geometric(facts.Part.DemandSize ?? 1))];
    }

    private static CandidateSource OfSupplier(Quote quote) =>
        Of(
            quote,
            new(
                quote.Row.Supplier,
                quote.Price,
                quote.Row.LeadTime.Years,
                quote.Exchange * quote.Row.ToolingCost ?? 0,
                quote.Row.ToolingLeadTime?.Years ?? 0
            )
            {
                LeastOrder = Math.Max(1, quote.Row.Moq ?? 1),
                OrderMultiple = Math.Max(1, quote.Row.OrderMultiple ?? 1),
            }
        );

    private static CandidateSource OfBureau(Quote quote) =>
        Of(
            quote,
            new(quote.Row.Supplier, quote.Price, quote.Row.LeadTime.Years, quote.DevelopmentCost, quote.Row.DevelopmentLeadTime?.Years ?? 0)
        );

    private static CandidateSource Of(Quote quote, TransitionSource source)
    {
        (bool Applies, string What)[] leftOut =
        [
            (quote.Below < int.MaxValue, "price breaks"),
            (quote.Row.RushPrice is not null, "rush orders"),
            (quote.ReviewYears > 0, "review period"),
        ];
        List<string> names = [.. leftOut.Where(one => one.Applies).Select(one => one.What)];
        List<string> notes = names.Count == 0 ? [] : [$"Left out: the {List(names)} of {source.Name}."];
        if (source.LeastOrder > 1 || source.OrderMultiple > 1)
        {
            notes.Add($"After a stock-out {source.Name} is taken to sell single units, whatever its moq.");
        }

        return WithFailures(
            new(source with { OrderCost = quote.OrderCost }, quote.IsAm ? quote.Row.PriceDecline ?? 0 : 0, notes),
            quote.Failure
        );
    }

    private bool IsMachineWithRoom(OptionPlan option) =>
        option.Choice.Option.UsesMachine() && Obstacles.HasRoom(new StockPointModel(part.Inputs).SupplyOf(option.Choice)!, part.Prices);

    private CandidateSource OfMachine(OptionPlan option)
    {
        var (build, name) = (part.Inputs.BuildOf(option.Choice), option.Choice.Source);
        var source = new TransitionSource(
            name,
            option.UnitCost,
            Duration.FromDays(option.LeadTimeDays).Years,
            build.DevelopmentCost ?? 0,
            0
        );
        return WithFailures(
            new(source, 0, [$"{name} keeps today's unit cost and mean lead time."]),
            FailureRate.Of(build.FailureFactor, build.FailureSd)
        );
    }

    /// <summary>The programme has one failure rate for both kinds of unit (Knofius' assumption 4).</summary>
    private static CandidateSource WithFailures(CandidateSource candidate, FailureRate failure) =>
        failure is { Factor: 1, IsUncertain: false }
            ? candidate
            : candidate with
            {
                Source = candidate.Source with { Price = candidate.Source.Price * failure.Mean },
                Notes =
                [
                    .. candidate.Notes,
                    $"The failure rate of units from {candidate.Source.Name} counts only as a price {Number(failure.Mean)} times theirs.",
                ],
            };
}
