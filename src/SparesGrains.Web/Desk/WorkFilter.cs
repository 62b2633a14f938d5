using SparesGrains.Contracts.Work;
using SparesGrains.Core.Live.Work;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Desk;

/// <summary>The filters of the work list. The API and the dashboard read the same parameters.</summary>
internal static class WorkFilter
{
    private static readonly Parameter<WorkKind?> Kind = Parameter.Choice<WorkKind>("kind", "Only rows of this kind.");
    private static readonly Parameter<WorkState?> State = Parameter.Choice<WorkState>("state", "Default: open.");
    private static readonly Parameter<string?> Supplier = Parameter.Text("supplier", "Only rows about this supplier or machine.");
    private static readonly Parameter<string?> Group = Parameter.Text("group", "Only parts of this service group.");

    private static readonly Parameter<double?> LeastStake = Parameter.Number(
        "min_value",
        "Only rows with at least this much at stake.",
        "an amount of 0 or more",
        amount => amount >= 0
    );

    public static Parameter[] All { get; } = [Paging.Search, Kind, State, Supplier, Group, LeastStake];

    public static WorkQuery Of(HttpRequest request) =>
        Paging.QueryOf<WorkQuery>(request) with
        {
            Kind = Kind.Of(request),
            State = State.Of(request) ?? WorkState.Open,
            Source = Supplier.Of(request),
            Group = Group.Of(request),
            LeastStake = LeastStake.Of(request),
        };
}
