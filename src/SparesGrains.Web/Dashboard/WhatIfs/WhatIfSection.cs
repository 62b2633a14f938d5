using SparesGrains.Contracts.Previews;
using SparesGrains.Core.Live.Events;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.WhatIfs;

internal sealed class WhatIfSection : FleetPage
{
    /// <summary>Why the change could not be tried.</summary>
    public List<string> Mistakes { get; } = [];

    public Preview? Preview { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellation)
    {
        if (Found(await Fleet.Views.PartAsync(Id)) is not { } part)
        {
            return;
        }

        var events = new WhatIfForm(part.Inputs, Address).Rows.Select(row => row.Read(Address, Mistakes)).OfType<ChangeEvent>().ToList();
        if (Mistakes.Count == 0 && events.Count > 0)
        {
            Preview = await Fleet.Feed.PreviewAsync(events, cancellation);
            Mistakes.AddRange(
                Preview.Events.Where(one => one.Outcome == EventOutcome.Unmatched).Select(one => $"{one.Event.Id}: {one.Summary}")
            );
        }
    }
}
