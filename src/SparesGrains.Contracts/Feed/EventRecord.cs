using SparesGrains.Core.Live.Events;

namespace SparesGrains.Contracts.Feed;

/// <summary>What became of an event.</summary>
/// <param name="Summary">What it changed, or why it changed nothing.</param>
internal sealed record EventRecord(ChangeEvent Event, EventOutcome Outcome, string Summary);
