using System.CommandLine.Parsing;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests;

public class CommandLineTests
{
    public static TheoryData<string> Commands => [.. CommandLine.Build().Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task A_command_describes_all_that_it_takes_and_gives_examples_that_parse(string name)
    {
        var command = CommandLine.Build().Subcommands.Single(one => one.Name == name);

        var help = await Spares.RunAsync(name, "--help");

        Assert.Equal(0, help.ExitCode);
        Assert.DoesNotContain(command.Children.Append(command), symbol => string.IsNullOrWhiteSpace(symbol.Description));
        var examples = help.Output.Split('\n').SkipWhile(line => line != "Examples:").Skip(1).Where(line => line.Length > 0).ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.Empty(
                CommandLine.Build().Parse([.. CommandLineParser.SplitCommandLine(example).Skip(1).TakeWhile(word => word != ">")]).Errors
            )
        );
    }

    [Theory]
    [InlineData("plna", "See 'spares --help'")]
    [InlineData("plan", "See 'spares plan --help'")]
    [InlineData("plan x --format xml", "--format 'xml' must be one of table, csv, json")]
    [InlineData("plan x --today 31/03/2026", "must be a date such as 2026-03-31")]
    [InlineData("plan nowhere", "nowhere: there is no such file or folder")]
    public async Task A_mistake_in_the_command_gives_exit_code_2_and_no_output(string line, string message)
    {
        var result = await Spares.RunAsync(line.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public async Task The_real_program_keeps_results_and_notices_apart_and_returns_the_exit_code()
    {
        using var folder = new TempFolder();

        var result = await SparesProgram.RunAsync("plan", folder.Write("parts.csv", "Item,Annual demand\nDüse,4\n"), "--format", "json");

        Assert.Equal(3, result.ExitCode);
        Assert.Equal("Düse", (string?)System.Text.Json.Nodes.JsonNode.Parse(result.Output)!["unmet_targets"]![0]!["id"]);
        Assert.Contains("read 'Item' as sku", result.Error);
    }

    [Fact]
    public void Text_is_wrapped_between_words_to_the_window()
    {
        var text = "  " + string.Join(' ', Enumerable.Repeat("1,234.50", 30));

        var lines = TextTable.Wrap(text, 80).Split('\n');

        Assert.All(lines, line => Assert.InRange(line.Length, 10, 79));
        Assert.Equal(text.Trim(), string.Join(' ', lines.Select(line => line.Trim())));
    }
}
