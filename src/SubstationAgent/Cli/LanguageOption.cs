using System.CommandLine;

namespace SubstationAgent.Cli;

/// <summary>--language, for a command that writes the report. The terminal and JSON stay English.</summary>
internal sealed class LanguageOption : Option<Language?>
{
    public LanguageOption()
        : base("--language")
    {
        Description = $"The report's language: {string.Join(", ", Language.Codes)}. By default the site's";
        HelpName = "code";
        CustomParser = given =>
        {
            try
            {
                return Language.Parse(given.Tokens[0].Value);
            }
            catch (FormatException error)
            {
                given.AddError($"{Name}: {error.Message}");
                return null;
            }
        };
    }
}
