using System.Security.Cryptography;
using System.Text;

namespace SubstationAgent.Web.Api.Access;

/// <summary>Who has given the password or the code, and who has guessed too often.</summary>
internal sealed class Sessions(string? password, OneTimeCode? code, TimeProvider clock)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);
    public static readonly TimeSpan FailureMemory = TimeSpan.FromMinutes(5);

    private const int MostFailuresPerAddress = 5;
    private const int MostFailures = 100;
    private const int MostSessions = 100;

    private readonly byte[]? passwordHash = password is null ? null : Hash(password);
    private readonly List<(string Address, long At)> failures = [];
    private readonly OrderedDictionary<string, long> opened = [];
    private readonly Lock guard = new();

    /// <summary>A session's token for the right password or code. After too many wrong ones, none is even looked at.</summary>
    public (string? Token, bool Throttled) LogIn(string address, Login given)
    {
        lock (guard)
        {
            failures.RemoveAll(failure => clock.GetElapsedTime(failure.At) > FailureMemory);
            if (failures.Count >= MostFailures || failures.Count(failure => failure.Address == address) >= MostFailuresPerAddress)
            {
                return (null, true);
            }

            if (!IsRight(given))
            {
                failures.Add((address, clock.GetTimestamp()));
                return (null, false);
            }

            if (opened.Count == MostSessions)
            {
                opened.RemoveAt(0);
            }

            var token = RandomNumberGenerator.GetHexString(64);
            opened[token] = clock.GetTimestamp();
            return (token, false);
        }
    }

    public void ForgetFailures()
    {
        lock (guard)
        {
            failures.Clear();
        }
    }

    public bool IsOpen(string? token)
    {
        lock (guard)
        {
            return token is not null && opened.TryGetValue(token, out var at) && clock.GetElapsedTime(at) < Lifetime;
        }
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private bool IsRight(Login given) => given.Code is { } typed
        ? code is not null && code.Redeem(typed)
        : passwordHash is not null && CryptographicOperations.FixedTimeEquals(Hash(given.Password ?? ""), passwordHash);
}
