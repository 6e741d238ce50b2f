using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Web.Api;

/// <summary>The contract's JSON with its sentences in a given language.</summary>
internal static class AnswerJson
{
    private static readonly ConcurrentDictionary<Language, JsonSerializerOptions> ByLanguage = new() { [Language.English] = ContractJson.Options };

    public static string Write<T>(T answer, Language language) => JsonSerializer.Serialize(answer, Options(language));

    public static JsonSerializerOptions Options(Language language) => ByLanguage.GetOrAdd(language, OptionsFor);

    private static JsonSerializerOptions OptionsFor(Language language)
    {
        var options = new JsonSerializerOptions(ContractJson.Options);
        options.Converters.Insert(0, new Wording(language));
        return options;
    }

    private sealed class Wording(Language language) : JsonConverter<Message>
    {
        public override Message Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("An answer is only written.");

        public override void Write(Utf8JsonWriter writer, Message value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.In(language));
    }
}
