namespace Warrantor.Claims;

/// <summary>What becomes of a unit after a claim, and whether its later claims can be told from other units'.</summary>
internal enum ClaimPattern
{
    /// <summary>A claim ends its unit.</summary>
    EndsUnit,

    /// <summary>Units go back into service. Every unit on a row made each of the row's claims.</summary>
    Histories,

    /// <summary>Units go back into service, and it is not known which of a row's units made which claim.</summary>
    Counts,
}
