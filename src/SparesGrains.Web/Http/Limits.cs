namespace SparesGrains.Web.Http;

/// <summary>The stated limits of a request. Uploads have those of the file reader.</summary>
internal static class Limits
{
    public const int BodyBytes = 4 << 20;

    public const int BatchLength = 1000;

    /// <summary>The most rows of a price list in a dry run, whose answer has a line for each.</summary>
    public const int DryRunRows = 50_000;

    public const int Nesting = 8;

    public const int PageSize = 1000;

    public const int DefaultPageSize = 100;

    /// <summary>The most mistakes that one refusal lists.</summary>
    public const int Errors = 100;
}
