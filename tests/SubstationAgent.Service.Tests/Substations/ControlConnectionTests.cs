using System.Net.Sockets;
using System.Text;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Substations.Control;
using TestResult = SubstationAgent.Diagnostics.Results.TestResult;

namespace SubstationAgent.Service.Tests.Substations;

public sealed class ControlConnectionTests : IDisposable
{
    private static readonly Language German = Language.Read("de", new StringReader("[VisitSteps]\nGuardInDoubt(point) = Zweifel an {point:name}."));
    private static readonly Message Doubt = Messages.VisitSteps.GuardInDoubt("storage");

    private readonly TempFolder folder = new();
    private readonly Socket near = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly ControlConnection sender;
    private readonly ControlConnection receiver;

    public ControlConnectionTests()
    {
        var address = new UnixDomainSocketEndPoint(folder["test.sock"]);
        using var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(address);
        listener.Listen();
        near.Connect(address);
        (sender, receiver) = (new(near), new(listener.Accept()));
    }

    [Fact]
    public async Task What_crosses_the_socket_can_still_be_worded_in_another_language()
    {
        await sender.SendAsync(new(ControlVerb.Stop) { Text = Doubt });
        await sender.SendAsync(ControlVerb.Result, new TestResult { Id = "t", Reason = Doubt });
        await sender.SendAsync<IReadOnlyList<SignalCheck>>(ControlVerb.Result, [new("dhw", "storage", "d.t", null, "°C", SignalState.Missing, Doubt)]);

        Message[] received =
        [
            (await Receive()).Message.Text,
            (await Receive()).Answer<TestResult>().Reason,
            (await Receive()).Answer<IReadOnlyList<SignalCheck>>()[0].Note,
        ];

        Assert.All(received, message => Assert.Equal((Doubt.ToString(), "Zweifel an storage."), (message.ToString(), message.In(German))));
    }

    [Fact]
    public async Task The_answer_of_a_service_that_sends_only_English_is_understood()
    {
        near.Send(Encoding.UTF8.GetBytes("""{"verb":"result","text":null,"answer":{"id":"t","status":"refused","reason":"Busy."}}""" + "\n"));

        var result = (await Receive()).Answer<TestResult>();

        Assert.Equal((TestStatus.Refused, "Busy."), (result.Status, result.Reason.In(German)));
    }

    public void Dispose()
    {
        sender.Dispose();
        receiver.Dispose();
        near.Dispose();
        folder.Dispose();
    }

    private Task<ControlLine> Receive() => receiver.ReceiveAsync(CancellationToken.None);
}
