// These tests start processes that keep real time, and would starve each other.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
