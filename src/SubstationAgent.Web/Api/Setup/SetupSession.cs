using SubstationAgent.Field.Points;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Ports;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Setup.Files;
using SubstationAgent.Web.Api.Setup.Forms;
using SubstationAgent.Web.Api.Setup.Wiring;
using Mistakes = SubstationAgent.Texts.Messages.SetupMistakes;

namespace SubstationAgent.Web.Api.Setup;

/// <summary>The steps of setting up one site. Its caller lets one request in at a time.</summary>
internal sealed class SetupSession(SiteOnDisk disk, Message? trouble) : IAsyncDisposable
{
    private const string BusField = "bus";

    private readonly LiveSensors live = new();
    private SetupDraft draft = SetupDraft.Of(disk);
    private (DeviceSearch Run, bool Adds)? search;
    private Message? searchRemark;

    public SetupState State()
    {
        var found = draft.Found;
        var problems = new Dictionary<string, Message>(draft.Problems.ByField);
        if (searchRemark is not null)
        {
            problems[BusField] = searchRemark;
        }

        return new(disk.FullPath, found is null, disk.Text is null ? null : Path.GetFileName(disk.Backup), draft.Replaces, draft.Form)
        {
            Trouble = trouble ?? (disk.Mistake is { } mistake ? Mistakes.FileIsFaulty(mistake.ToString()) : null),
            Ports = SerialPorts.Under().ConvertAll(port => port.Port),
            Search = search?.Run.Progress,
            Devices = [.. found?.Devices.Select(device => ListedDevice.Of(device, found)) ?? disk.Site!.Field.Devices.Select(ListedDevice.Of)],
            Questions = [.. found?.Questions() ?? []],
            Meters = [.. found?.MeterChoices().Select(meter => meter.Name) ?? []],
            Circuits = draft.Form.Circuits.ToDictionary(circuit => circuit.Name, draft.LeewayOf),
            Problems = problems,
        };
    }

    public async Task SearchAsync(SearchOrder order)
    {
        await TakeFindsAsync();
        if (search is not null)
        {
            return;
        }

        await live.DisposeAsync();
        try
        {
            var bus = NamedBus.From(order.Bus?.Trim() ?? "");
            if (order.Adds && draft.Found?.Buses.Any(known => known.Line.Endpoint == bus.Endpoint) == true)
            {
                throw new FieldException(Messages.SetupSearch.SearchedBefore);
            }

            var profiles = new ProfileCatalog(Path.Combine(Path.GetDirectoryName(disk.FullPath)!, FieldReader.UsualProfileFolder)).All;
            (search, searchRemark) = ((new(bus, order.Mbus, profiles), order.Adds), null);
        }
        catch (FieldException error)
        {
            searchRemark = error.Problem;
        }
    }

    /// <summary>Takes up what a search that has ended found.</summary>
    public async Task TakeFindsAsync()
    {
        if (search is ({ HasEnded: true } ended, var adds))
        {
            search = null;
            await ended.DisposeAsync();
            searchRemark = ended.Remark;
            draft = ended.AddTo is { } finds ? draft.With(finds, adds) : draft;
        }
    }

    public Task StopSearchAsync() => search?.Run.StopAsync() ?? Task.CompletedTask;

    public void Take(SetupForm form) => draft.Take(form);

    public LiveView Look(Language language) => search is null && draft.Sound is var (_, site) ? live.Look(site, language) : new(null, [], null);

    /// <summary>Null, with the reason among the problems, if the file was not saved.</summary>
    public Site? Save(SetupForm form, bool mayReplace)
    {
        draft.Take(form);
        if (Objection(form, mayReplace) is var (field, objection))
        {
            draft.Problems.Add(field, objection);
        }

        if (draft.Problems.Any || draft.Sound is not var (text, site))
        {
            return null;
        }

        try
        {
            disk.Save(text);
            return site;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            draft.Problems.Add(FormProblems.Whole, Mistakes.NotSaved(error.Message));
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (search?.Run.DisposeAsync() ?? ValueTask.CompletedTask);
        search = null;
        await live.DisposeAsync();
    }

    private (string Field, Message Why)? Objection(SetupForm form, bool mayReplace) => draft switch
    {
        _ when search is not null => (FormProblems.Whole, Mistakes.SearchFirst),
        { Found.Devices.Count: 0 } => (FormProblems.Whole, Mistakes.SearchFirst),
        _ when string.IsNullOrWhiteSpace(form.Name) => ("name", Mistakes.NameNeeded),
        { Replaces: true } when !mayReplace => ("replace", Mistakes.ConsentNeeded),
        _ when disk.WasChangedByAnother => (FormProblems.Whole, Mistakes.ChangedMeanwhile),
        _ => null,
    };
}
