namespace SparesGrains.Core.Optimisation;

/// <summary>
/// The constants that steer the optimiser, each with its reason. The batch and the live fleet share them. Grids and guards against
/// rounding that concern one method stand beside it.
/// </summary>
internal static class Tuning
{
    // Switching

    /// <summary>
    /// A part changes its present choice only to gain this share of its stock cost. That cost is flat near its least, so a smaller
    /// gain comes of rounding in the inputs, and is not worth a planner's time.
    /// </summary>
    public const double SwitchingShare = 0.01;

    /// <summary>And at least a cent a year, for parts that hold no stock.</summary>
    public const double LeastSwitchingGain = 0.01;

    /// <summary>Two searches of one fleet move some parts for a gain of a few times their hurdles. A new plan must gain more than that.</summary>
    public const double MovedHurdleFactor = 10;

    /// <summary>But no more than this share of all hurdles is asked, which caps what a fleet can lose by staying as it is.</summary>
    public const double BlockHurdleFactor = 0.75;

    /// <summary>Up to this size a block also starts from a current practice that only some of its parts state.</summary>
    public const int MostPartsForPartialPractice = 5000;

    // Service levels

    /// <summary>Sweeps of coordinate ascent in a row. Targets are tied only by shared parts, so more change little.</summary>
    public const int MultiplierSweeps = 2;

    /// <summary>The last multipliers get more. The bound rises with each sweep, and the live fleet decides by them until the next job.</summary>
    public const int FinalMultiplierSweeps = 4;

    /// <summary>A frontier holds the best policies up to about this factor from the prices that it was listed at. Beyond it is listed again.</summary>
    public const double RelistingFactor = 3;

    /// <summary>The same for a group's multiplier. A lumpy part has hundreds of stock levels, and loses 1% of its holding cost at this factor.</summary>
    public const double GroupRelistingFactor = 1.2;

    /// <summary>Rounds of prices, frontiers and budgets. Slow movers agree after two, and fast movers, whose lateness overlaps, after five.</summary>
    public const int MostPricingRounds = 8;

    /// <summary>Those rounds end when no more than this share of the frontiers and budgets have moved. The rest settle in later steps.</summary>
    public const double SettledShare = 0.05;

    /// <summary>A budget that the exact evaluation moves by less than this share is as good as right.</summary>
    public const double BudgetTolerance = 0.02;

    /// <summary>Rounds in which a target spends what the exact evaluation finds spare. Each takes up most of what is left.</summary>
    public const int MostBudgetRounds = 3;

    /// <summary>The share of its budget that a missed target holds back at first. Most miss by a hair.</summary>
    public const double FirstMargin = 5e-4;

    /// <summary>The margin grows by this factor with each miss, and so reaches the budget that is always safe at the eighth.</summary>
    public const double MarginGrowth = 3;

    /// <summary>Those eight, and some for targets that mending another has broken.</summary>
    public const int MostTighteningRounds = 12;

    // The knapsack. The best whole items differ from the linear solution in a few classes near the critical step.

    /// <summary>The steps from the critical one on that are tried as the first to take. A slow mover's hull has about as many.</summary>
    public const int KnapsackBranches = 12;

    /// <summary>Caps the search below each of those, so that a constraint takes microseconds however many of its steps are alike.</summary>
    public const int KnapsackNodesPerBranch = 250;

    /// <summary>The share of the budget's worth below which a better pick is not sought.</summary>
    public const double KnapsackTolerance = 2e-4;

    /// <summary>Moves to items off the hulls. What is spare after three fits no fourth.</summary>
    public const int KnapsackSlackMoves = 3;

    // Capacity

    /// <summary>The yearly cost of a missed target in a bid. It outweighs any money, and still leaves a double its cents.</summary>
    public const double Penalty = 1e11;

    /// <summary>Before anything is known of a machine's parts, they are priced at this load, which is near where crowded ones end.</summary>
    public const double FirstProbeLoad = 0.85;

    /// <summary>Parts that are too late for a target even at their best are asked for this share of what would just meet it.</summary>
    public const double LatenessCapMargin = 0.9;

    /// <summary>Up to this many bids in a block, each is priced at the exact queue. A sketch takes a tenth of the time.</summary>
    public const int MostExactBids = 800;

    /// <summary>A bid is always sketched where a queue holds more of the part's units. The exact work grows with their square.</summary>
    public const int MostUnitsOfExactBid = 30;

    /// <summary>Rounds of assignment in a small block, where one part can move a target's multiplier, and a round is cheap.</summary>
    public const int MostAssignmentRounds = 8;

    /// <summary>The rounds end sooner after this many in a row without fruit. One may fail by chance, as bids are estimates.</summary>
    public const int MostFruitlessRounds = 3;

    /// <summary>A round is fruitful if it saves this share of the cost. Rounds that end in the same valley differ by less.</summary>
    public const double FruitfulShare = 2e-4;

    /// <summary>In any block: one to find the queues, and one with bids priced near them.</summary>
    public const int FewestAssignmentRounds = 2;

    /// <summary>Parts on trial may lengthen a queue's wait by this factor. More makes the others stock up before any is seen to stay.</summary>
    public const double TrialWaitFactor = 1.1;

    /// <summary>The bids that a block may price in all its rounds, beyond the fewest rounds.</summary>
    public const int BidsInAllRounds = 3000;

    /// <summary>The moves that an annealing tries, for each bid, in a small block and in a large one, whose errors average out.</summary>
    public const int MostMovesPerBid = 600,
        FewestMovesPerBid = 60;

    /// <summary>The moves of an annealing between those limits: about a twentieth of a second.</summary>
    public const int AnnealingMoves = 100_000;

    /// <summary>The first temperature, as a share of the largest gain: even that part then changes machines now and then.</summary>
    public const double FirstTemperature = 0.2;

    /// <summary>The last temperature, as a share of the mean gain. Below it a descent does as well.</summary>
    public const double LastTemperature = 0.003;

    /// <summary>The steps in which it cools.</summary>
    public const int Temperatures = 30;

    /// <summary>The parts that one move may push off a machine. A larger newcomer gets in over several moves.</summary>
    public const int MostEvictions = 4;

    /// <summary>Of each kind and for each machine, the parts that are forced to move. Few are large or valuable enough to need it.</summary>
    public const int PartsForced = 6;

    /// <summary>Up to this many machines, every two are tried with their parts exchanged. The pairs grow with the square.</summary>
    public const int MostMachinesExchanged = 5;

    /// <summary>A part with less than this share of a machine's hours moves easily enough by itself.</summary>
    public const double LargePartShare = 0.05;

    // The lower bound

    /// <summary>The nodes of a search for the most that whole parts can save on a machine. A hundred parts mostly need a few hundred.</summary>
    public const int BoundNodes = 5000;

    /// <summary>With more parts that search would go too deep for the stack, and a fraction of one part is next to nothing.</summary>
    public const int MostBoundItems = 1000;

    /// <summary>The splits of a machine's range of loads. Each gains about half of what the last did.</summary>
    public const int MostLoadSplits = 5;

    /// <summary>The floors that a block may work out for those splits: about half a second. A large fleet gets none.</summary>
    public const int FloorsInAllRanges = 4000;

    /// <summary>Where a range is split. Waits grow fastest at its heavy end.</summary>
    public const double LoadRangeSplit = 0.7;

    /// <summary>The ranges of the share of overflow. Each understates the bureau's premium by at most its width.</summary>
    public const int OverflowRanges = 200;

    // The exact search

    /// <summary>Beyond these, no search that a user would wait for is complete.</summary>
    public const int MostPartsForExactSearch = 12,
        MostAssignmentsForExactSearch = 512;

    /// <summary>About a second, which all small blocks of a fleet share. Its unit is one look at a part's lateness.</summary>
    public const long ExactWork = 6_000_000;

    /// <summary>Enough for two or three parts, however many blocks share the time.</summary>
    public const long LeastExactWork = 10_000;

    /// <summary>What other steps take, in that unit.</summary>
    public const int WorkOfQueue = 2000,
        WorkOfEvaluation = 100,
        WorkOfPolicy = 4;

    /// <summary>A plan without AM that is dearer than this multiple of the plan is not searched exactly, unless it is to be shown.</summary>
    public const double WithinReachOfExactSearch = 1.1;

    /// <summary>A plan that meets the targets is sought up to this many times the cost of one that does not.</summary>
    public const double WorthOfTargets = 100;

    // The live fleet

    /// <summary>
    /// The share of the lateness allowed by which a live target may be overshot before its parts are weighed again. Whole units of
    /// stock leave about that much spare anyway.
    /// </summary>
    public const double Leeway = 0.1;

    /// <summary>A part whose holding cost for a unit moves by this factor is weighed against the others again, even if it is as punctual.</summary>
    public const double ReweighingFactor = 1.25;

    /// <summary>A part that stays as it is hears of a new price only once that has moved by this factor, which is about a unit of stock.</summary>
    public const double PriceNewsFactor = 2;

    /// <summary>The parts that a live LRU asks first for each target. Those that cause the most lateness are where stock counts most.</summary>
    public const int ShortlistLength = 12;

    /// <summary>A part of more LRUs than this is common, like a bolt: a change of its plan is much work, and saves little.</summary>
    public const int MostLrusOfOrdinaryPart = 10;

    /// <summary>A common part is asked all the same when it causes this share of the lateness allowed.</summary>
    public const double NotableShare = 0.25;

    /// <summary>A bid is sent again when it has moved by this share. Bids are estimates, and are seldom closer than that.</summary>
    public const double BidTolerance = 0.1;

    /// <summary>All parts hear of a queue when a job's mean time there has moved by this share, or the load by half of it.</summary>
    public const double QueueTolerance = 0.01;

    /// <summary>
    /// A machine sees only its own bids, and not what its parts could gain by changing places with another's. So it asks for the solver
    /// once parts with this share of its hours have changed.
    /// </summary>
    public const double MostChangedLoad = 0.25;

    /// <summary>In waves up to this one, an LRU's first rebalancing may make a part later than its other LRUs have allowed.</summary>
    public const int LastWaveThatMayBreakCaps = 4;

    /// <summary>Three rebalancings of four waves each are about the work of a solve. What is open after this wave goes to the solver.</summary>
    public const int LastLocalWave = 11;

    /// <summary>
    /// Some parts may make up for a service group's miss, or take up its slack, at a shortage cost within this factor of the group's. Their
    /// switching hurdles alone make it about 1.15. Beyond it the multiplier itself is out of date.
    /// </summary>
    public const double GroupPieceFactor = 1.3;

    /// <summary>Groups and LRUs that share parts answer each other. This many passes over the groups follow an event, and then no more.</summary>
    public const int MostGroupPasses = 3;

    /// <summary>
    /// The parts that the solver takes in around those concerned, each time that its plan leaves a target missed. A small solve is about
    /// half a second's work and upsets few targets outside it, so several come first. The last is the whole block, and none follows.
    /// </summary>
    public static IReadOnlyList<int> NeighbourhoodSizes { get; } = [400, 400, 400, 400, 4000, int.MaxValue];

    // Threads

    /// <summary>From this size on a block has the threads to itself. Smaller ones run side by side.</summary>
    public const int LargeBlock = 50;

    public static bool DifferBy(double one, double other, double factor) => Math.Max(one, other) > factor * Math.Min(one, other);
}
