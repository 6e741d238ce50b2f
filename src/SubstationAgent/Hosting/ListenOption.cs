using System.CommandLine;
using System.Net;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Hosting;

internal sealed class ListenOption : Option<string>
{
    public ListenOption()
        : base("--listen")
    {
        Description = "Serve the page here, and print a one-time code for it as a QR code. 0.0.0.0:8080 is the local network";
        HelpName = "address";
    }

    /// <summary>Null if the option was not given.</summary>
    public IPEndPoint? Chosen(ParseResult args)
    {
        try
        {
            return args.GetValue(this) is { } text ? WebReader.Address(text) : null;
        }
        catch (FormatException error)
        {
            throw new InputException($"{Name}: {error.Message}");
        }
    }
}
