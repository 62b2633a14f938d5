using System.CommandLine;
using SparesGrains.Contracts.Jobs;

namespace SparesGrains.Cli.Server;

internal static class ReoptimiseCommand
{
    public static Command Create()
    {
        var command = new Command("reoptimise", "Have a server plan its whole fleet afresh.").WithExample("spares reoptimise");
        command.Aliases.Add("reoptimize");
        var connection = new ServerOption(command);
        command.SetAction(
            async (parse, cancellation) =>
            {
                using var server = connection.Connect(parse);
                var job = await server.CallAsync<Job>(HttpMethod.Post, "reoptimisations", null, cancellation);
                return await server.FollowAsync(job, connection.Waits(parse), new(parse), cancellation);
            }
        );
        return command;
    }
}
