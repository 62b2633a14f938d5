namespace SparesGrains.Contracts.Views;

// The keys of these grains are ids in the one spelling of Ids.Key. Each reads as null until an import has made it.
[Alias("part")]
internal interface IPartGrain : IGrainWithStringKey
{
    Task<PartView?> Read();
}

[Alias("lru")]
internal interface ILruGrain : IGrainWithStringKey
{
    Task<LruView?> Read();
}

[Alias("machine")]
internal interface IMachineGrain : IGrainWithStringKey
{
    Task<MachineView?> Read();
}
