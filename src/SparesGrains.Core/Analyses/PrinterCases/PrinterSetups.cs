using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Analyses.PrinterCases;

/// <summary>The catalog as it would be without a machine, with a second one, and with its overflow switched.</summary>
internal sealed class PrinterSetups(Catalog catalog, Machine machine, DateOnly today)
{
    /// <summary>Without it first, and then with it. Each comes with the ids of the machine and its twin.</summary>
    public List<(PrinterSetup Setup, Catalog Catalog, string[] Machines)> All()
    {
        var twin = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{machine.Id} ({number})").First(IsFree);
        List<(PrinterSetup, Catalog, string[])> all =
        [
            (PrinterSetup.Without, Without(), []),
            (PrinterSetup.With, catalog, [machine.Id]),
            (PrinterSetup.AtHourlyRates, catalog, [machine.Id]),
            (PrinterSetup.SecondMachine, WithTwin(twin), [machine.Id, twin]),
        ];
        if (machine.Overflow == true || HasBureau())
        {
            var switched = machine with { Overflow = machine.Overflow != true };
            all.Add(
                (
                    switched.Overflow == true ? PrinterSetup.OverflowOn : PrinterSetup.OverflowOff,
                    catalog with
                    {
                        Machines = [.. catalog.Machines.Select(one => one == machine ? switched : one)],
                    },
                    [machine.Id]
                )
            );
        }

        return all;
    }

    private IEnumerable<Build> Builds => catalog.Builds.Where(build => Ids.Same(build.Machine, machine.Id));

    private bool IsFree(string id) => !catalog.Machines.Any(one => Ids.Same(one.Id, id));

    private bool HasBureau()
    {
        var offers = catalog.Offers.Where(offer => offer.Process == Process.Am).ToLookup(offer => offer.Sku, Ids.Comparer);
        return Builds.Any(build => QuotesInForce.On(today, [.. offers[build.Sku]]).Exists(quote => quote[0].Discontinued != true));
    }

    /// <summary>A pin to the machine goes with it.</summary>
    private Catalog Without()
    {
        var built = Builds.Select(build => build.Sku).ToHashSet(Ids.Comparer);
        bool IsPinnedToIt(Part part) =>
            part.Pinned == true
            && built.Contains(part.Sku)
            && (part.CurrentSource is { } source ? Ids.Same(source, machine.Id) : part.CurrentOption?.UsesMachine() == true);
        return catalog with
        {
            Machines = [.. catalog.Machines.Where(one => one != machine)],
            Builds = [.. catalog.Builds.Where(build => !Ids.Same(build.Machine, machine.Id))],
            Parts = [.. catalog.Parts.Select(part => IsPinnedToIt(part) ? part with { Pinned = false } : part)],
        };
    }

    /// <summary>Work from outside the catalog is shared evenly.</summary>
    private Catalog WithTwin(string twin)
    {
        var half = machine with { BackgroundUtilisation = machine.BackgroundUtilisation / 2 };
        return catalog with
        {
            Machines = [.. catalog.Machines.Select(one => one == machine ? half : one), half with { Id = twin }],
            Builds = [.. catalog.Builds, .. Builds.Select(build => build with { Machine = twin })],
        };
    }
}
