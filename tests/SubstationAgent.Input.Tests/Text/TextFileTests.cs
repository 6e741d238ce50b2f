using SubstationAgent.Input.Text;

namespace SubstationAgent.Input.Tests.Text;

public sealed class TextFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\uFEFF", "name: Põhja 12, 65 °C")]
    [InlineData("utf-16", "\uFEFF", "name: Põhja 12, 65 °C")]
    [InlineData("utf-16BE", "", "name: Põhja 12, 65 °C")]
    [InlineData("windows-1252", "", "name: Põhja 12, 65 °C")]
    [InlineData("windows-1251", "", "name: Северная 12, 65 °C")]
    public void Text_comes_back_as_it_was_typed(string encoding, string mark, string text) =>
        Assert.Equal(text, Read(TextEncoding.Find(encoding).GetBytes(mark + text)));

    [Theory]
    [InlineData("windows-1257", "Šķūņu iela 4, Jõe tänav, Šiauliai, Rīga, Liepāja, Cēsis, Jūrmala, Ķekava, Brīvības 12, Klaipėda, Panevėžys")]
    [InlineData("windows-1257", "Žirmūnai, Kęstučio g. 4, Savanorių pr. 1, Šokolaadi tn 3, Mārupe, Rēzekne, Ādaži, Marijampolė, Tšehhi, Põhja")]
    [InlineData("windows-1250", "Łódź, Plzeň, Příčná 4, Gdańsk, Poznań, Wrocław, Częstochowa, Dąbrowa, Przepływ, Třebíč, Přerov, Hradčany")]
    [InlineData("windows-1250", "České Budějovice, Košice, Trenčín, Győr, Petőfi utca, Kočevje, Đurina ulica, Timişoara, Bielsko-Biała, Świdnica")]
    [InlineData("windows-1252", "Müllerstraße, Västerås, Søndergade, Århus, Næstved, Tromsø, Bjørnøya, Crèche, Nîmes, Besançon, Hôpital, Noël")]
    [InlineData("windows-1252", "España, São João, Camões, Città, Forlì, Hafnarfjörður, Þórsgata, Jõe tänav, Võru, 2 m³/h, 65 ºC, Château, Forêt")]
    [InlineData("windows-1252", "Køge, Ærø, Høje Taastrup, Hillerød, Ålesund, Brøndby, Genève, Liège, Citroën, Umeå, Ø 25, Gebäude Süd – Tür 2")]
    public void A_name_tells_its_code_page(string encoding, string names) => Assert.All(
        names.Split(", ").Select(name => $"max: 65 °C\nname: {name}"),
        text => Assert.Equal(text, Read(TextEncoding.Find(encoding).GetBytes(text))));

    [Theory]
    [InlineData("windows-1257", "Gaļa", "timezone: Europe/Riga")]
    [InlineData("windows-1257", "Žalgirio 90", "timezone: Europe/Vilnius")]
    [InlineData("windows-1250", "Erdős 3", "timezone: Europe/Budapest")]
    [InlineData("windows-1252", "Põhja 3", "language: et")]
    [InlineData("windows-1252", "Søndergade, 2 m³/h", "timezone: Europe/Warsaw")]
    public void The_zone_or_the_language_settles_what_the_letters_leave_open(string encoding, string name, string setting)
    {
        File.WriteAllBytes(folder["file"], TextEncoding.Find(encoding).GetBytes($"name: {name}\n{setting}"));

        Assert.Contains(name, TextFile.Read(folder["file"], 1024, out var doubt));
        Assert.Null(doubt);
    }

    [Fact]
    public void A_name_that_reads_well_in_two_code_pages_is_shown_in_both()
    {
        File.WriteAllBytes(folder["file"], TextEncoding.Find("windows-1252").GetBytes("max: 65 °C\nname: Næstved"));

        TextFile.Read(folder["file"], 1024, out var doubt);

        Assert.Matches(":2: .*'name: Næstved'.*'name: Nęstved'.*UTF-8", doubt.ToString());
    }

    [Fact]
    public void A_stray_byte_from_an_older_editor_leaves_the_rest_intact() =>
        Assert.Equal("Põhja, 65 °C", Read([.. "Põhja, 65 "u8, 0xB0, .. "C"u8]));

    [Fact]
    public void A_file_that_is_binary_huge_missing_or_a_folder_is_named_as_such()
    {
        Assert.Contains("binary", Assert.Throws<InputException>(() => Read([0x7F, .. "ELF"u8, 2, 1, 0, 0, 5])).Message);
        Assert.Contains("larger than 1 KiB", Assert.Throws<InputException>(() => Read(new byte[2000])).Message);
        Assert.Contains("no such file", Assert.Throws<InputException>(() => TextFile.Read(folder["none"], 1024)).Message);
        Assert.Contains("folder", Assert.Throws<InputException>(() => TextFile.Read(folder.Path, 1024)).Message);
    }

    private string Read(byte[] bytes)
    {
        File.WriteAllBytes(folder["file"], bytes);
        return TextFile.Read(folder["file"], 1024);
    }
}
