using System.Text.Json.Serialization;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Replans;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Core.Live.Flow;

/// <summary>A message to a node. Each states a fact with its version, so that a repeat or a late one does nothing.</summary>
[JsonDerivedType(typeof(EventNotice), "event")]
[JsonDerivedType(typeof(SolvedState), "solved_state")]
[JsonDerivedType(typeof(Resync), "resync")]
[JsonDerivedType(typeof(ServiceReport), "service")]
[JsonDerivedType(typeof(FrontierRequest), "frontier_request")]
[JsonDerivedType(typeof(LruOrder), "order")]
[JsonDerivedType(typeof(BidReport), "bid")]
[JsonDerivedType(typeof(MachineNews), "queue")]
[JsonDerivedType(typeof(SolvedChoice), "solved_choice")]
[JsonDerivedType(typeof(SolvedTargets), "solved_targets")]
[JsonDerivedType(typeof(SolvedAssignment), "solved_assignment")]
[JsonDerivedType(typeof(GroupNews), "group")]
[JsonDerivedType(typeof(SolvedGroup), "solved_group")]
[JsonDerivedType(typeof(PredecessorNews), "predecessor")]
internal abstract record Notice(Address To);

/// <summary>What one node tells another because of a change.</summary>
internal abstract record Consequence(Address To, Cause Cause) : Notice(To);

/// <param name="Machine">For a build, the machine that it names, if there is one.</param>
internal sealed record EventNotice(ChangeEvent Event, MachineLink? Machine) : Notice(Address.Of(Event.Change))
{
    /// <summary>For a change of a part's service group: the group that it names, and the fleet's, as far as they exist.</summary>
    public IReadOnlyList<GroupLink> Groups { get; init; } = [];
}

/// <summary>A job's result for a node.</summary>
/// <param name="Fresh">The node as the job solved it. Null removes it.</param>
/// <param name="Seen">The revision of the node's inputs that the job read.</param>
/// <param name="Imported">When the import was accepted. Null for a reoptimisation.</param>
internal sealed record SolvedState(Address To, Cause Cause, long Version, Node? Fresh, int Seen, DateTimeOffset? Imported)
    : Consequence(To, Cause)
{
    /// <summary>Null for a reoptimisation.</summary>
    public Origin? Origin { get; init; }
}

/// <summary>Has a node that changed after this version tell its neighbours everything again.</summary>
internal sealed record Resync(Address To, long Version) : Notice(To);
