namespace SparesGrains.Core.Live.Events;

internal enum EventOutcome
{
    Applied,

    /// <summary>Its values were there already, or later events had replaced them.</summary>
    NoEffect,

    /// <summary>It names nothing in the catalog, or would leave a row that cannot be planned. It is tried again after an import.</summary>
    Unmatched,

    /// <summary>It is implausible, and the settings have it wait for a planner.</summary>
    Held,
}
