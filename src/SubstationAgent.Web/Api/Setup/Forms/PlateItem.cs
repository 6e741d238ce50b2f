namespace SubstationAgent.Web.Api.Setup.Forms;

/// <summary>A number on a valve's or an exchanger's plate. Its range takes any building's substation, and stops a slip of the unit.</summary>
internal sealed record PlateItem(string Name, double Least, double Most)
{
    public static readonly PlateItem Kvs = new("kvs", 0.01, 1000);
    public static readonly PlateItem Rangeability = new("rangeability", 2, 10_000);
    public static readonly PlateItem Regulator = new("dp_regulator", 5, 2500);
    public static readonly PlateItem Load = new("load", 1, 100_000);
    public static readonly PlateItem PrimaryIn = new("primary_in", 20, 200);
    public static readonly PlateItem PrimaryOut = new("primary_out", 1, 150);
    public static readonly PlateItem SecondaryIn = new("secondary_in", 1, 150);
    public static readonly PlateItem SecondaryOut = new("secondary_out", 10, 150);
    public static readonly PlateItem AvailableDp = new("available_dp", 5, 2500);
    public static readonly PlateItem ExchangerDp = new("exchanger_dp", 0, 1000);
    public static readonly PlateItem Area = new("area", 0.01, 10_000);
    public static readonly PlateItem Transfer = new("k_available", 10, 50_000);

    public static readonly PlateItem[] OfCase = [Load, PrimaryIn, PrimaryOut, SecondaryIn, SecondaryOut, AvailableDp, ExchangerDp, Area, Transfer];
    public static readonly PlateItem[] All = [Kvs, Rangeability, Regulator, .. OfCase];
}
