using System.CommandLine;
using System.CommandLine.Help;
using SubstationAgent.Cli;
using SubstationAgent.Commands.Analyze;
using SubstationAgent.Commands.Calculate;
using SubstationAgent.Commands.Check;
using SubstationAgent.Commands.Commission;
using SubstationAgent.Commands.Demo;
using SubstationAgent.Commands.Export;
using SubstationAgent.Commands.Fleet;
using SubstationAgent.Commands.Profiles;
using SubstationAgent.Commands.Read;
using SubstationAgent.Commands.Registers;
using SubstationAgent.Commands.Release;
using SubstationAgent.Commands.Report;
using SubstationAgent.Commands.Resend;
using SubstationAgent.Commands.Run;
using SubstationAgent.Commands.Scan;
using SubstationAgent.Commands.Setup;
using SubstationAgent.Commands.Simulate;
using SubstationAgent.Commands.Test;

namespace SubstationAgent.Commands;

/// <summary>Parses the arguments, runs the command, and turns each kind of failure into its message and exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter errors)
    {
        var json = new Option<bool>("--json") { Description = "Print the result alone on stdout, as JSON", Recursive = true };
        var root = new RootCommand("Tells why a district-heating substation's control loop hunts, and what to change.") { json };
        foreach (var known in Commands())
        {
            root.Add(known);
        }

        var args = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = args.CommandResult.Command as CliCommand;
        var terminal = new Terminal(output, errors, args.Errors.Count == 0 && args.GetValue(json));
        if (args.Errors.Count > 0)
        {
            var help = command is null ? "--help" : $"{command.Name} --help";
            terminal.Note($"error: {string.Join("\nerror: ", args.Errors.Select(error => error.Message))}\nSee 'substation-agent {help}'.");
            return (int)ExitCode.BadInput;
        }

        if (args.Action is null && command is not null)
        {
            return (int)await RunAsync(command, args, terminal);
        }

        await args.InvokeAsync(new InvocationConfiguration { Output = output, Error = errors });
        if (args.Action is HelpAction)
        {
            terminal.Line("Examples:");
            foreach (var example in command?.Examples ?? ["demo", "setup --listen 0.0.0.0:8080", "check site.yaml", "commission site.yaml"])
            {
                terminal.Line($"  substation-agent {example}");
            }
        }

        return (int)ExitCode.Done;
    }

    internal static IEnumerable<CliCommand> Commands() =>
    [
        new AnalyzeCommand(),
        new CheckCommand(),
        new CommissionCommand(),
        new DemoCommand(),
        new DesignCommand(),
        new ExportCommand(),
        new FleetCommand(),
        new ProfilesCommand(),
        new ReadCommand(),
        new RegistersCommand(),
        new ReleaseCommand(),
        new ReportCommand(),
        new ResendCommand(),
        new RunCommand(),
        new ScanCommand(),
        new SetupCommand(),
        new SimulateCommand(),
        new TestCommand(),
    ];

    private static async Task<ExitCode> RunAsync(CliCommand command, ParseResult args, Terminal terminal)
    {
        using var signals = new StopSignals();
        try
        {
            return await command.RunAsync(args, terminal, signals.Token);
        }
        catch (Exception error) when (Failures.IsExpected(error))
        {
            return terminal.Report(error);
        }
        catch (OperationCanceledException) when (signals.Token.IsCancellationRequested)
        {
            terminal.Note("Stopped before the job was done.");
            return ExitCode.NotDone;
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("SUBSTATION_AGENT_DEBUG") is null)
        {
            terminal.Note(
                $"error: The agent failed unexpectedly: {error.Message} Please report this; SUBSTATION_AGENT_DEBUG=1 shows where it happened.");
            return ExitCode.NotDone;
        }
    }
}
