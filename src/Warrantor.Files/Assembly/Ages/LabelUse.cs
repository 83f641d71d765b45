using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>
/// Which of a column's labels stand on failures and which on survivors, to tell modes from kinds of unit.
/// </summary>
internal sealed class LabelUse(LabelColumn labels)
{
    private readonly Column<bool> onFailures = new();
    private readonly Column<bool> onSurvivors = new();
    private bool namesFailures;

    public bool HasSurvivors { get; private set; }

    /// <summary>Whether a survivor has a label that says more than "none", or one that a failure has too.</summary>
    public bool DescribesSurvivors { get; private set; }

    public bool IsOnlyOnFailures => namesFailures && !DescribesSurvivors;

    /// <summary>All that there is to go by where every row is a failure.</summary>
    public static bool IsHeadedAsMode(string header) => new Wording(header).Means("part", "cause", "failure");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int label, bool isFailure)
    {
        HasSurvivors |= !isFailure;
        var seen = isFailure ? onFailures : onSurvivors;
        if (label == LabelColumn.Blank || seen[label])
        {
            return;
        }

        seen[label] = true;
        namesFailures |= isFailure;
        DescribesSurvivors |=
            onSurvivors[label] && (onFailures[label] || !EventWords.MeansNoFailure(labels.Label(label)));
    }
}
