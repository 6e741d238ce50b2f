using System.Security.Cryptography;
using System.Text;

namespace SubstationAgent.Web.Api.Access;

/// <summary>Lets in, once, whoever can read the box's terminal. Only the latest code is good.</summary>
public sealed class OneTimeCode(TimeProvider clock)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(15);

    // No 0 and O, and no 1, I and L. Eight of these make 10¹² codes, of which at most 300 can be tried in a code's life.
    private const string Letters = "23456789ABCDEFGHJKMNPQRSTUVWXYZ";
    private const int Length = 8;

    private readonly Lock guard = new();
    private (byte[] Letters, long At)? good;

    internal event Action? Renewed;

    /// <summary>A fresh code, in two groups.</summary>
    public string Renew()
    {
        var code = RandomNumberGenerator.GetString(Letters, Length);
        lock (guard)
        {
            good = (Bare(code), clock.GetTimestamp());
        }

        Renewed?.Invoke();
        return code.Insert(Length / 2, "-");
    }

    internal bool Redeem(string typed)
    {
        lock (guard)
        {
            if (good is not var (letters, at) || clock.GetElapsedTime(at) > Lifetime)
            {
                return false;
            }

            var isRight = CryptographicOperations.FixedTimeEquals(Bare(typed), letters);
            good = isRight ? null : good;
            return isRight;
        }
    }

    private static byte[] Bare(string code) => Encoding.UTF8.GetBytes(string.Concat(code.Where(char.IsLetterOrDigit)).ToUpperInvariant());
}
