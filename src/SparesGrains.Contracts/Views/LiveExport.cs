using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Views;

/// <param name="Plan">The live plan with all options. It has a lower bound only while no event has followed the last job.</param>
internal sealed record LiveExport(Catalog Catalog, FleetPlan Plan);
