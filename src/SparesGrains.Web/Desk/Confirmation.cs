using SparesGrains.Core.Live.Audit;
using SparesGrains.Web.Access;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Desk;

/// <summary>A planner's word that implausible values are meant.</summary>
internal static class Confirmation
{
    public static Parameter<bool> Confirmed { get; } =
        Parameter.Flag("confirmed", "For a planner: its implausible values are meant, so they are neither held nor put on the work list.");

    /// <summary>Only a planner's word counts.</summary>
    public static Origin OriginOf(HttpRequest request, ChangeKind kind, string? file = null) =>
        Origin.New(kind) with
        {
            File = file is null ? null : Files.Finding.Short(file),
            Confirmed = Confirmed.Of(request) && request.Caller().Role == Role.Planner,
        };

    /// <summary>Refuses an edit with any warning, unless the request confirms it.</summary>
    public static void Require(HttpRequest request, IEnumerable<string?> warnings)
    {
        if (!Confirmed.Of(request) && warnings.OfType<string>().Distinct().ToList() is [_, ..] doubts)
        {
            throw new ProblemException(
                new Problem(StatusCodes.Status409Conflict, string.Join(' ', doubts))
                {
                    Errors = [new(Confirmed.Name, "If that is meant, send it again with confirmed=true.")],
                }
            );
        }
    }
}
