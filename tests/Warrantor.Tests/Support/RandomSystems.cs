using Warrantor.Lifetimes;
using Warrantor.Maintenance;

namespace Warrantor.Tests.Support;

/// <summary>Seeded systems for property tests and benchmarks.</summary>
internal static class RandomSystems
{
    /// <summary>
    /// A few components in any structure, with shared names, triggers, propagation and every rule of the break.
    /// </summary>
    public static MaintainScenario Small(int seed, int count)
    {
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(seed);
        var triggers = seed % 3 == 0 ? 0 : random.Next(1, 4);
        var sharing = seed % 2 * 0.3;
        var whole = seed % 5 > 1;
        double Amount(double most) => whole ? random.Next(1, (int)most) : random.Between(0.1, most);
        Component Draw(int index)
        {
            var state = random.Next(4) == 0 ? 1 : 2;
            return new()
            {
                Name = $"c{index}",
                State = state,
                Age = random.Next(3) * random.Between(1, 10),
                Lifetime = RandomScenarios.Lifetime(random, 20),
                Coverage =
                    seed % 4 == 3
                        ? new()
                        : new() { Propagated = random.Next(3) * 0.15, Local = random.Between(0.3, 0.7) },
                DependsOn =
                    index < triggers
                        ? []
                        :
                        [
                            .. Enumerable
                                .Range(0, triggers)
                                .Where(_ => random.Next(5) < 2)
                                .Select(trigger => $"c{trigger}"),
                        ],
                Actions =
                [
                    .. Enumerable
                        .Range(0, random.Next(1, 3))
                        .Select(i => new RepairAction
                        {
                            From = state,
                            To = 2,
                            Cost = Amount(20),
                            Time = Amount(5),
                            AgeFactor = i * random.NextDouble(),
                        }),
                ],
            };
        }

        SystemStructure Build(int[] names)
        {
            if (names is [var only])
            {
                return $"c{only}";
            }

            SystemStructure[] parts =
            [
                .. names.Chunk(Math.Max(1, names.Length / random.Next(2, 5))).Select(Build),
                .. random.NextDouble() < 2 * sharing ? [$"c{random.Next(count)}"] : Array.Empty<SystemStructure>(),
            ];
            return random.Next(3) switch
            {
                0 => new() { Series = parts },
                1 => new() { Parallel = parts },
                _ => new() { AtLeast = random.Next(1, parts.Length + 1), Of = parts },
            };
        }

        var crew = random.Next(2) == 0 ? Crew.Single : Crew.Parallel;
        return new()
        {
            Mission = new() { Duration = random.Between(3, 15) },
            Break = new()
            {
                Crew = crew,
                AllowedTime = random.Next(5) == 0 ? null : Amount(crew == Crew.Single ? 14 : 5),
                Overrun = random.Next(3) * 0.25,
                DelayPenalty = random.Next(3) * 2,
                SetupCost = random.Next(2) * 7,
            },
            Goal = new() { Budget = Amount(60) },
            Components = [.. Enumerable.Range(0, count).Select(Draw)],
            Structure = Build([
                .. Enumerable.Range(0, count).Skip(random.Next(triggers + 1)).OrderBy(_ => random.Next()),
            ]),
        };
    }

    /// <summary>Stages of four in parallel, with one crew and a budget that both bind.</summary>
    public static MaintainScenario Plant(int components, bool wholeNumbers = true) =>
        Around(
            components,
            wholeNumbers,
            new()
            {
                Series =
                [
                    .. Enumerable
                        .Range(0, components)
                        .Chunk(4)
                        .Select(stage => new SystemStructure { Parallel = [.. stage.Select(Named)] }),
                ],
            }
        );

    /// <summary>A ring that fails if three neighbours do: no part of it is an independent module.</summary>
    public static MaintainScenario Ring(int components) =>
        Around(
            components,
            wholeNumbers: true,
            new()
            {
                Series =
                [
                    .. Enumerable
                        .Range(0, components)
                        .Select(first => new SystemStructure
                        {
                            Parallel = [.. Enumerable.Range(first, 3).Select(index => Named(index % components))],
                        }),
                ],
            }
        );

    /// <summary>Alternating gates, four levels deep, over events that are each used about three times.</summary>
    public static MaintainScenario FaultTree(int events, int seed)
    {
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(seed);
        var leaves = Enumerable
            .Range(0, 3 * events)
            .Select(slot => slot < events ? slot : random.Next(events))
            .OrderBy(slot => slot + random.Between(0, events / 2.0))
            .Select(Named)
            .ToArray();
        for (var level = 0; leaves.Length > 1; level++)
        {
            leaves =
            [
                .. leaves
                    .Chunk(level == 0 ? 3 : 4)
                    .Select(parts =>
                        level % 2 == 0 ? new SystemStructure { Parallel = parts } : new() { Series = parts }
                    ),
            ];
        }

        var system = Around(events, wholeNumbers: true, leaves[0]);
        return system with
        {
            Components = [.. system.Components.Select(component => component with { State = 2, Actions = [] })],
        };
    }

    private static SystemStructure Named(int index) => $"c{index}";

    private static MaintainScenario Around(int components, bool wholeNumbers, SystemStructure structure)
    {
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(components);
        double Amount(int low, int high) => wholeNumbers ? random.Next(low, high + 1) : random.Between(low, high);
        return new()
        {
            Mission = new() { Duration = 8 },
            Break = new() { Crew = Crew.Single, AllowedTime = 1.5 * components },
            Goal = new() { Budget = 5.5 * components },
            Structure = structure,
            Components =
            [
                .. Enumerable
                    .Range(0, components)
                    .Select(index => random.Next(5) < 2 ? 1 : 2)
                    .Select(
                        (state, index) =>
                            new Component
                            {
                                Name = $"c{index}",
                                State = state,
                                Age = random.Next(5, 26),
                                Lifetime = Lifetime.Weibull(random.Next(25, 41), random.Between(1.5, 3)),
                                Actions =
                                [
                                    new()
                                    {
                                        From = state,
                                        To = 2,
                                        Cost = Amount(8, 20),
                                        Time = Amount(2, 5),
                                        AgeFactor = 0,
                                    },
                                    new()
                                    {
                                        From = state,
                                        To = 2,
                                        Cost = Amount(3, 6),
                                        Time = Amount(1, 2),
                                        AgeFactor = state == 1 ? 1 : 0.7,
                                    },
                                ],
                            }
                    ),
            ],
        };
    }
}
