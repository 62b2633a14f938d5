using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Units;
using static System.FormattableString;

namespace SparesGrains.Papers.Pijnappels;

/// <summary>Pijnappels' two queue approximations beside the planner's exact queues.</summary>
internal static class QueueTables
{
    /// <summary>Table 6.</summary>
    private static readonly Job[] DataSet2 =
    [
        new(1, 40),
        new(1, 40),
        new(1, 35),
        new(1, 21),
        new(2, 21),
        new(3, 21),
        new(4, 20),
        new(9, 23),
        new(6, 20),
        new(7, 20),
        new(8, 15),
        new(9, 15),
        new(10, 10),
        new(11, 6),
        new(12, 4),
        new(13, 3),
        new(14, 2),
        new(15, 2),
        new(20, 2),
        new(25, 2),
    ];

    public static IEnumerable<FigureTable> Compute() =>
        [
            new(
                "Table 8: the negative binomial on data set 2",
                "The fit is close to the exact values. The table agrees with both only in part: some of its rows for SKU 10 seem to "
                    + "belong to another reorder point or another demand.",
                [
                    .. Validation(1, 0.7, (0, 0.971m), (-1, 0.0289m)),
                    .. Validation(1, 0.8, (0, 0.961m), (-1, 0.0395m)),
                    .. Validation(1, 0.9, (1, 0.997m), (0, 0.00657m)),
                    .. Validation(10, 0.7, (2, 0.990m), (0, 0.0200m)),
                    .. Validation(10, 0.8, (1, 0.977m), (0, 0.0481m)),
                    .. Validation(10, 0.9, (2, 0.979m), (2, 0.0223m)),
                ]
            ),
            new(
                "Sections 6.3.2 and 6.4.2: the share that overflows, by MacGregor Smith",
                "The thesis' cv is already a squared coefficient, and is squared again. The metal sample lacks SKU 9.",
                [
                    new("polymer: cv", 0.126m, SupplyMethods.QueueOf(Printer.Polymer).Cv),
                    .. Case("polymer", Printer.Polymer, 25, 0.0008m, 0.016m),
                    .. Case("metal", Printer.Metal, 20, 0.0022m, 0.021m),
                    Overflow("data set 2", AtLoad(0.9), 2, null),
                    Overflow("data set 2", AtLoad(0.9), 5, null),
                    Overflow("data set 2", AtLoad(0.9), 10, null),
                ]
            ),
        ];

    private static PrintQueue AtLoad(double load) => new(DataSet2, DataSet2.Sum(job => job.PerYear * job.Hours) / load, load);

    private static Figure[] Validation(int sku, double load, (int Point, decimal Value) fill, (int Point, decimal Value) backorders)
    {
        var (queue, name) = (AtLoad(load), Invariant($"SKU {sku}, load {load}"));
        var fitted = queue.InHouse(DataSet2[sku - 1]);
        OptionPlan Right(int point) => Exact(queue, null, point + 1).Parts[sku - 1].Plan!;
        return
        [
            new($"{name}: fill rate at R = {fill.Point}", fill.Value, fitted.FillRate(fill.Point + 1), Right(fill.Point).FillRate),
            new(
                $"{name}: backorders at R = {backorders.Point}",
                backorders.Value,
                fitted.Backorders(backorders.Point + 1),
                Right(backorders.Point).Backorders
            ),
        ];
    }

    private static Figure[] Case(string name, Printer printer, int limit, decimal at90, decimal at99)
    {
        var queue = SupplyMethods.QueueOf(printer);
        return
        [
            new($"{name}: K", limit, queue.Limit(printer.BureauLeadTime.Years)),
            Overflow(name, queue, limit, at90),
            Overflow(name, queue with { Load = 0.99 }, limit, at99),
        ];
    }

    private static Figure Overflow(string name, PrintQueue queue, int limit, decimal? published) =>
        new(
            Invariant($"{name}: K = {limit}, load {queue.Load}"),
            published,
            queue.Ends(limit).Full,
            Exact(queue, limit, 1).Machines[0].OverflowShare
        );

    /// <summary>The sample's jobs, often enough to give the load, all held on the machine at one base stock.</summary>
    private static FleetPlan Exact(PrintQueue queue, int? limit, int baseStock)
    {
        const string Machine = "printer";
        var scale = queue.Load * queue.HoursPerYear / queue.Sample.Sum(job => job.PerYear * job.Hours);
        var jobs = queue.Sample.Select((job, index) => (Sku: Invariant($"{index + 1}"), job.PerYear, job.Hours)).ToList();
        var option = limit is null ? SupplyOption.AmInHouse : SupplyOption.AmDual;
        return Planner.Plan(
            new()
            {
                Parts =
                [
                    .. jobs.Select(job =>
                        new Part { Sku = job.Sku, Demand = Rate.Yearly(scale * job.PerYear) }.Pin(option, Machine, baseStock)
                    ),
                ],
                Offers =
                [
                    .. jobs.Select(job => new Offer
                    {
                        Sku = job.Sku,
                        Supplier = "bureau",
                        Process = Process.Am,
                        Price = 1,
                        LeadTime = Duration.FromDays(5),
                    }),
                ],
                Builds =
                [
                    .. jobs.Select(job => new Build
                    {
                        Sku = job.Sku,
                        Machine = Machine,
                        BuildTime = Duration.FromHours(job.Hours),
                    }),
                ],
                Machines =
                [
                    new()
                    {
                        Id = Machine,
                        OperatingHours = Rate.Yearly(queue.HoursPerYear),
                        Overflow = limit is not null,
                        QueueLimit = limit,
                    },
                ],
            }
        );
    }
}
