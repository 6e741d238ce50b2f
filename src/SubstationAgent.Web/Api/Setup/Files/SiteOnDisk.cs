using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using SubstationAgent.Input;
using SubstationAgent.Input.Text;
using SubstationAgent.Input.Yaml;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Web.Api.Setup.Files;

/// <summary>The site file as it was when setting up began. A power cut while it is saved leaves the old one or the new one, whole.</summary>
internal sealed class SiteOnDisk
{
    /// <exception cref="InputException">If no file could be saved there.</exception>
    public SiteOnDisk(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"--site: '{path}' is not the name of a file.", "Give one such as site.yaml.");
        }

        FullPath = Path.GetFullPath(path);
        CheckFolder();
        Text = Read();
        try
        {
            Site = Text is null ? null : Parse(Text);
        }
        catch (InputException error)
        {
            Mistake = error.Problems[0];
        }
    }

    public string FullPath { get; }

    /// <summary>Null if there is no file, or nothing in it.</summary>
    public string? Text { get; }

    /// <summary>Null too if the file has a mistake.</summary>
    public Site? Site { get; }

    public Problem? Mistake { get; }

    /// <summary>A name that no file has yet.</summary>
    public string Backup => Enumerable.Range(1, int.MaxValue).Select(number => $"{Target}.{number}.bak").First(name => !Path.Exists(name));

    public bool WasChangedByAnother => Read() != Text;

    private string Target =>
        new FileInfo(FullPath).LinkTarget is null ? FullPath : File.ResolveLinkTarget(FullPath, returnFinalTarget: true)!.FullName;

    public Site Parse(string text) => SiteFile.Read(YamlFile.Parse(FullPath, text));

    /// <summary>What was there is kept as the <see cref="Backup"/>.</summary>
    public void Save(string text)
    {
        if (text == Text)
        {
            return;
        }

        var draft = DraftName();
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                GiveOldRights(file.SafeFileHandle);
                file.Write(Encoding.UTF8.GetBytes(text));
                file.Flush(flushToDisk: true);
            }

            if (Text is null)
            {
                File.Move(draft, Target, overwrite: File.Exists(Target));
            }
            else
            {
                File.Replace(draft, Target, Backup);
            }
        }
        finally
        {
            File.Delete(draft);
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Status(int folder, byte[] path, int flags, uint wanted, [Out] uint[] status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int SetOwner(int file, uint user, uint group);

    private string? Read() => File.Exists(FullPath) && TextFile.Read(FullPath, YamlFile.MostBytes) is var text && !string.IsNullOrWhiteSpace(text)
        ? text
        : null;

    private string DraftName() => $"{Target}.{Guid.NewGuid():N}.new";

    // Now, so that a visit's typing is not lost to a wrong path.
    private void CheckFolder()
    {
        try
        {
            File.Create(DraftName(), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.In(FullPath, null, "No file can be written in this folder.", "Create the folder, use sudo, or give another --site.");
        }
    }

    // Saved under sudo, a file that only the service's group may read must stay that group's.
    private void GiveOldRights(SafeFileHandle file)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(Target))
        {
            return;
        }

        const uint UserAndGroup = 0x18;
        var status = new uint[64];
        if (Status(0, Encoding.UTF8.GetBytes(Target + '\0'), 0, UserAndGroup, status) == 0)
        {
            var (descriptor, user, group) = ((int)file.DangerousGetHandle(), status[5], status[6]);

            // Only root may give a file away, but a member may keep its group.
            _ = SetOwner(descriptor, user, group) == 0 || SetOwner(descriptor, uint.MaxValue, group) == 0;
        }

        File.SetUnixFileMode(file, File.GetUnixFileMode(Target));
    }
}
