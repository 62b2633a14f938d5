using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Web.Access;

namespace SparesGrains.Web.Feed;

/// <summary>What a caller may send, and under which name it is kept.</summary>
internal static class Senders
{
    public static bool MaySend(this Caller caller, RowChange change) =>
        caller.Role == Role.Planner || (change.Table == Tables.Offers && Ids.Same(change.Supplier, caller.Supplier));

    public static string Remit(this Caller caller) => $"This caller may change only the offers of the supplier '{caller.Supplier}'.";

    public static ChangeEvent Sign(this Caller caller, ChangeEvent sent) =>
        sent with { Sender = caller.Name, Realm = RealmOf(caller) };

    /// <summary>All keys of one supplier count as one sender.</summary>
    public static bool HasSent(this Caller caller, ChangeEvent one) => one.Realm == RealmOf(caller) && (one.Realm is not null || one.Sender == caller.Name);

    private static string? RealmOf(Caller caller) => caller.Supplier is { } supplier ? Ids.Key(supplier) : null;
}
