namespace SubstationAgent.Input.Text;

/// <summary>Reads a small file that a person typed, in whichever encoding their editor saved it.</summary>
public static class TextFile
{
    public static string Read(string path, int mostBytes) => Read(path, mostBytes, out _);

    /// <param name="doubt">Set if the letters leave the code page in doubt.</param>
    public static string Read(string path, int mostBytes, out Problem? doubt)
    {
        using var stream = Open(path);
        using var bytes = new MemoryStream();
        var block = new byte[16 * 1024];
        for (int read; (read = stream.Read(block)) > 0;)
        {
            bytes.Write(block, 0, read);
            if (bytes.Length > mostBytes)
            {
                throw InputException.In(path, null, $"The file is larger than {mostBytes / 1024} KiB.", "Check that it is the right file.");
            }
        }

        var all = bytes.ToArray();
        var guess = TextEncoding.Detect(all);
        var text = guess.Encoding.GetString(all).TrimStart('\uFEFF');
        doubt = guess.IsOdd ? FirstOddLetter(path, text) : FirstTwofoldLine(path, text, guess.Rival?.GetString(all));
        return TextEncoding.IsBinary(text)
            ? throw InputException.In(path, null, "The file is binary, not text.", "Check that it is the right file, and save it as plain text.")
            : text.TrimEnd('\0', '\u001A');
    }

    /// <summary>Opens a file for reading, or says why it cannot be.</summary>
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw InputException.In(path, null, "There is no such file.", "Check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? InputException.In(path, null, "This is a folder.", "Name a file in it.")
                : InputException.In(path, null, $"The file cannot be read: {error.Message}", "Check its permissions.");
        }
    }

    private static IEnumerable<string> WithoutComments(string text) => text.Split('\n').Select(line => line.Split('#')[0].Trim());

    private static Problem? FirstTwofoldLine(string path, string text, string? rival)
    {
        var (index, (taken, other)) = WithoutComments(text).Zip(WithoutComments(rival ?? text)).Index()
            .FirstOrDefault(line => line.Item.First != line.Item.Second);
        return taken is null
            ? null
            : new(path, index + 1, null, $"The file is not UTF-8, and '{taken}' may also be meant as '{other}'.", "Save it as UTF-8.");
    }

    private static Problem? FirstOddLetter(string path, string text)
    {
        var (index, line) = WithoutComments(text).Index()
            .FirstOrDefault(one => one.Item.Any(letter => letter > '~' && letter is not ('°' or '²' or '³')));
        return line is null
            ? null
            : new(path, index + 1, null, $"The file is not UTF-8, so letters may be misread, as in '{line}'.", "Save it as UTF-8.");
    }
}
