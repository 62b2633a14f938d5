using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using SparesGrains.Core;
using SparesGrains.Files;
using SparesGrains.Web.Access;

namespace SparesGrains.Cli.Server;

/// <summary>Makes an API key. The key alone goes to standard output, and only its hash is ever stored.</summary>
internal static class KeyCommand
{
    private static readonly JsonNodeOptions AnyCase = new() { PropertyNameCaseInsensitive = true };
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "Whose key it is. Its use is recorded under this name." };
        var role = ChoiceOption.Of<Role>("--role", "What the key may do.");
        role.Required = true;
        var supplier = new Option<string>("--supplier")
        {
            Description = "For the role supplier: its name in the offers.",
            HelpName = "NAME",
        };
        var data = new Option<string>("--data")
        {
            Description = $"Add the key's hash to {ServerHost.SettingsFile} in this data folder.",
            HelpName = "DIR",
        };
        var command = new Command("key", "Make an API key for a server.") { name, role, supplier, data }.WithExample(
            "spares key erp --role planner --data spares-data",
            "spares key oem --role supplier --supplier OEM"
        );
        command.SetAction(given =>
            Run(given.GetRequiredValue(name), given.GetValue(role)!.Value, given.GetValue(supplier), given.GetValue(data), new(given))
        );
        return command;
    }

    private static void Run(string name, Role role, string? supplier, string? data, Terminal terminal)
    {
        if (
            name.Length == 0
            || !name.All(character => char.IsAsciiLetterOrDigit(character) || character == '_')
            || name.Contains("__", StringComparison.Ordinal)
        )
        {
            throw new BadInputException(
                $"The name '{name}' must be of letters, digits and single underscores, to fit in a variable's name."
            );
        }

        if ((role == Role.Supplier) == string.IsNullOrWhiteSpace(supplier))
        {
            throw new BadInputException("--supplier is needed for the role supplier, and goes with no other role.");
        }

        var key = ApiKeys.Create();
        var entry = new JsonObject { [nameof(KeyOptions.Hash)] = ApiKeys.HashOf(key), [nameof(KeyOptions.Role)] = role.ToName() };
        if (role == Role.Supplier)
        {
            entry[nameof(KeyOptions.Supplier)] = supplier;
        }

        string[] section = [.. AccessOptions.Section.Split(':'), nameof(AccessOptions.Keys)];
        if (data is null)
        {
            terminal.Notice("Give the server these settings, or use --data to add them to a data folder:");
            entry.ToList().ForEach(setting => terminal.Notice($"  {string.Join("__", [.. section, name, setting.Key])}={setting.Value}"));
        }
        else
        {
            var file = Path.Combine(Directory.CreateDirectory(data).FullName, ServerHost.SettingsFile);
            Save(file, section, name, entry);
            terminal.Notice($"The key's hash is in {file}. It holds from the server's next start.");
        }

        terminal.Notice("This is the only time that the key is shown. Clients send it as a bearer token, or set SPARES_API_KEY:");
        terminal.Line(key);
    }

    private static void Save(string file, string[] section, string name, JsonObject entry)
    {
        JsonNode root;
        try
        {
            root = (File.Exists(file) ? JsonNode.Parse(File.ReadAllText(file), AnyCase) : null) ?? new JsonObject(AnyCase);
            if (!section.Aggregate(root, (parent, child) => parent[child] ??= new JsonObject(AnyCase)).AsObject().TryAdd(name, entry))
            {
                throw new BadInputException($"{file} has a key named '{name}' already. Remove it there, or choose another name.");
            }
        }
        catch (Exception wrong) when (wrong is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new BadInputException($"{file} was left as it is, because it is not plain JSON settings: {wrong.Message}");
        }

        // The file may hold other secrets, so it keeps its permissions, and it is never left half written.
        var draft = file + ".new";
        if (File.Exists(file))
        {
            File.Copy(file, draft, overwrite: true);
        }

        File.WriteAllText(draft, root.ToJsonString(Indented) + "\n");
        File.Move(draft, file, overwrite: true);
    }
}
