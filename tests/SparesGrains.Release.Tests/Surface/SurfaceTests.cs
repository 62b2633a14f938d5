using System.CommandLine;
using System.Net.Http.Json;
using System.Reflection;
using System.Text.Json.Nodes;
using SparesGrains.Cli;
using SparesGrains.Contracts;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Surface;

/// <summary>Compares what users can rely on with its record. docs/deployment.md says how to renew that.</summary>
public sealed class SurfaceTests
{
    [Fact]
    public void The_public_types_are_as_released() =>
        SurfaceRecord.Check("types", PublicTypes.Facts(typeof(Catalog).Assembly).Concat(PublicTypes.Facts(typeof(LiveFleet).Assembly)));

    [Fact]
    public async Task The_openapi_document_is_as_released()
    {
        await using var server = await SparesServer.StartAsync();

        var document = await server.Http.GetFromJsonAsync<JsonObject>("/api/v1/openapi.json", TestContext.Current.CancellationToken);

        SurfaceRecord.Check("openapi", OpenApi.Facts(document!));
    }

    [Fact]
    public void The_commands_and_flags_are_as_released() =>
        SurfaceRecord.Check("commands", CommandLine.Build().Subcommands.SelectMany(Facts));

    [Fact]
    public void The_catalog_columns_and_event_types_are_as_released() =>
        SurfaceRecord.Check(
            "inputs",
            typeof(Tables)
                .GetProperties(BindingFlags.Public | BindingFlags.Static)
                .Select(table => (Table)table.GetValue(null)!)
                .SelectMany(table => table.Columns.SelectMany(column => Facts(table, column)))
                .Concat(EventTypes.All.Select(type => $"events :: {type}"))
        );

    [Fact]
    public async Task The_output_columns_are_as_released() => SurfaceRecord.Check("outputs", await Outputs.FactsAsync());

    [Fact]
    public void Every_command_with_formats_has_its_output_recorded() =>
        Assert.Equal(
            CommandLine
                .Build()
                .Subcommands.Where(command => command.Options.Any(option => option.Name == "--format"))
                .Select(command => command.Name)
                .Order(),
            Outputs.Commands.Order()
        );

    private static IEnumerable<string> Facts(Command command) =>
        [
            .. command.Aliases.Append(command.Name).Select(name => $"{name} :: command"),
            .. command.Arguments.Select(
                (argument, place) =>
                    $"{command.Name} :: argument {place + 1} {argument.Name}{Required(argument.Arity.MinimumNumberOfValues > 0)}"
            ),
            .. command.Options.SelectMany(
                option => option.Aliases.Append(option.Name),
                (option, name) => $"{command.Name} :: {name}{Required(option.Required)}"
            ),
            .. command.Options.SelectMany(Choices, (option, choice) => $"{command.Name} :: {option.Name} {choice}"),
        ];

    private static string[] Choices(Option option) => option.HelpName?.Split('|') is [_, _, ..] choices ? choices : [];

    private static IEnumerable<string> Facts(Table table, Column column) =>
        [
            $"{table.Name} :: {column.Name} {column.Kind}{(column.IsKey ? " key" : "")}{Required(column.IsRequired)}",
            .. column.Choices.Select(choice => $"{table.Name} :: {column.Name} = {choice}"),
        ];

    private static string Required(bool isRequired) => isRequired ? " required" : "";
}
