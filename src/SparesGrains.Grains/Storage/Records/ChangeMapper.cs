using Riok.Mapperly.Abstractions;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Grains.Storage.Records;

/// <summary>Events, causes and plan changes, which several kinds of record hold. Their shape is the same in formats 1 and 2.</summary>
[Mapper]
internal static partial class ChangeMapper
{
    public static partial StoredEvent ToStored(this ChangeEvent one);

    public static partial ChangeEvent ToWorking(this StoredEvent one);

    public static partial StoredRowEdit ToStored(this RowEdit edit);

    public static partial RowEdit ToWorking(this StoredRowEdit edit);

    public static partial StoredLogEntry ToStored(this LogEntry entry);

    public static partial LogEntry ToWorking(this StoredLogEntry entry);

    public static partial StoredCause ToStored(this Cause cause);

    public static partial Cause ToWorking(this StoredCause cause);

    public static partial StoredPlanBrief ToStored(this PlanBrief plan);

    public static partial PlanBrief ToWorking(this StoredPlanBrief plan);

    public static partial StoredPlanChange ToStored(this PlanChange change);

    public static partial PlanChange ToWorking(this StoredPlanChange change);
}
