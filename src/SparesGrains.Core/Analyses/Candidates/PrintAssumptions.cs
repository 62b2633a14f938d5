using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Analyses.Candidates;

/// <summary>The terms of a bureau's quote, but for its price, while nobody has asked for one.</summary>
internal sealed record PrintAssumptions(double LeadTimeDays, double DevelopmentCost, double FailureFactor, double OrderCost)
{
    /// <summary>No real supplier has this name, so none of a part's own offers can replace or block the assumed one.</summary>
    private const string Bureau = "(a print bureau)";

    public static PrintAssumptions Of(Settings settings) =>
        new(
            settings.PrintLeadTime?.Days ?? 14,
            settings.PrintDevelopmentCost ?? 0,
            settings.PrintFailureFactor ?? 1,
            settings.PrintOrderCost ?? settings.OrderCost ?? 0
        );

    public string Describe(string? currency) =>
        $"A bureau is assumed to deliver in {Phrases.Number(LeadTimeDays)} days, after a development of {Phrases.Money(DevelopmentCost, currency)} a part. "
        + $"Each unit is an order, at {Phrases.Money(OrderCost, currency)}. "
        + $"Printed parts fail {(FailureFactor == 1 ? "" : $"{Phrases.Number(FailureFactor)} times ")}as often as today's.";

    public Offer OfferAt(string sku, double price) =>
        new()
        {
            Sku = sku,
            Supplier = Bureau,
            Process = Process.Am,
            Price = price,
            LeadTime = Duration.FromDays(LeadTimeDays),
            DevelopmentCost = DevelopmentCost,
            FailureFactor = FailureFactor,
            OrderCost = OrderCost,
        };
}
