using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Web.Dashboard.Changes;

/// <summary>The changes to an LRU's or a machine's own inputs.</summary>
internal sealed record InputHistory(IReadOnlyList<Cause> Causes);
