using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Web.Dashboard.Changes;

/// <summary>Old values beside new ones.</summary>
internal sealed record ValueTable(EditReview Review);
