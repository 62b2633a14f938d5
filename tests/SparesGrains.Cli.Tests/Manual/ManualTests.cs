using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using SparesGrains.Cli.Server;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests.Manual;

/// <summary>Holds the README and the docs to the program. It changes the working directory, so it runs alone.</summary>
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
[Collection(nameof(ManualTests))]
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Repository.Root, "*.md")
                .Concat(Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md"))
                .Where(page => File.ReadAllText(page).Contains("```console", StringComparison.Ordinal))
                .Select(page => Path.GetRelativePath(Repository.Root, page)),
        ];

    /// <summary>A page's commands run in turn in one folder, which starts with a copy of the examples.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_console_block_shows_what_its_commands_print(string page)
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetDirectories(Path.Combine(Repository.Root, "examples")).SelectMany(Directory.GetFiles))
        {
            folder.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        var before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = folder.Path;
        try
        {
            foreach (var step in ConsoleBlock().Matches(Read(page)).SelectMany(block => Step().Matches(block.Groups[1].Value)))
            {
                await CheckAsync(step.Groups[1].Value.Replace("\\\n", " "), step.Groups[2].Value.Split('\n'));
            }
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    [Theory]
    [InlineData("one|two", null)]
    [InlineData("one|note|two|...|four", null)]
    [InlineData("two|thr...", null)]
    [InlineData("one|three", "one\nthree")]
    [InlineData("two|...|one", "one")]
    [InlineData("four|five", "four\nfive")]
    public void Shown_lines_must_be_printed_in_their_order(string shown, string? lacking)
    {
        var transcript = new Transcript();
        transcript.Writer(isNotice: false).Write("one\n");
        transcript.Writer(isNotice: true).Write("note\n");
        transcript.Writer(isNotice: false).Write("\n  two\nthree\nfour\n");

        Assert.Equal(lacking, transcript.Lacks(shown.Split('|')));
    }

    [Fact]
    public void The_page_of_commands_names_every_command_and_flag()
    {
        var page = Read("docs/commands.md");
        var names = CommandLine
            .Build()
            .Subcommands.SelectMany(command => command.Options.Select(option => option.Name).Append(command.Name));

        Assert.DoesNotContain(names, name => !Regex.IsMatch(page, $"`{name}[ `]"));
    }

    [Fact]
    public void The_page_of_the_catalog_names_every_column()
    {
        var page = Read("docs/catalog.md");
        var columns = Shapes.OfCatalog.SelectMany(shape => shape.Columns).Concat(Tables.Settings.Columns);

        Assert.DoesNotContain(columns.Select(column => column.Name), name => !page.Contains($"`{name}`", StringComparison.Ordinal));
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page)).ReplaceLineEndings("\n");

    private static async Task CheckAsync(string command, string[] shown)
    {
        var transcript = new Transcript();
        switch (CommandLineParser.SplitCommandLine(command).ToArray())
        {
            case ["cat", var file]:
                transcript.Writer(isNotice: false).WriteLine(File.ReadAllText(file));
                break;
            case ["spares", var name, .. var rest]
                when ServerCommands.All().Any(one => one.Name == name || one.Aliases.Contains(name)) && rest is not ["--help"]:
                Assert.Fail($"'{command}' needs a server, so it belongs in an sh block.");
                break;
            case ["spares", .. var arguments]:
                var code = await CommandLine.RunAsync(
                    arguments,
                    transcript.Writer(isNotice: false),
                    transcript.Writer(isNotice: true),
                    TestContext.Current.CancellationToken
                );
                var showsError = shown.Any(line => line.StartsWith("error:", StringComparison.Ordinal));
                Assert.True(showsError || code is ExitCodes.Done or ExitCodes.Unmet, $"'{command}' failed:\n{transcript}");
                break;
            default:
                return;
        }

        var lacking = transcript.Lacks(shown);
        Assert.True(lacking is null, $"'{command}' does not print:\n{lacking}\n\nIt prints:\n{transcript}");
    }

    [GeneratedRegex(@"^```console\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();
}
