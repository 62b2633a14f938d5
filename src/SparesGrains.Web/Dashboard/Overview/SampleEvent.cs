using System.Text.Json;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Web.Dashboard.Overview;

/// <summary>A supplier's event to try on the demo fleet. Once it has had its effect, the sample is the event that takes it back.</summary>
/// <param name="Reason">Of the recommendation that the event has brought.</param>
internal sealed record SampleEvent(bool Undoes, string? Reason = null)
{
    public const string Sku = "SYN-207";
    public const string PartName = "Flap track fitting";
    public const string Supplier = "OEM";
    public const int UsualDays = 150;
    public const int LongDays = 300;

    /// <summary>Null unless the part is the demo's.</summary>
    public static SampleEvent? For(PartView? part) =>
        part?.Inputs is { Part.Name: PartName } inputs && inputs.Offers.FirstOrDefault(offer => offer.Supplier == Supplier) is { } offer
            ? offer.LeadTime.Days switch
            {
                UsualDays => new(Undoes: false),
                LongDays => new(Undoes: true, part.Recommendation?.Reason),
                _ => null,
            }
            : null;

    public string ToCloudEvent() =>
        JsonSerializer.Serialize(
            new
            {
                specversion = "1.0",
                id = $"sample-{Guid.NewGuid():N}",
                source = "urn:supplier:oem",
                type = EventTypes.OfferChanged,
                data = new
                {
                    sku = Sku,
                    supplier = Supplier,
                    lead_time_days = Undoes ? UsualDays : LongDays,
                },
            }
        );
}
