using SparesGrains.Core.Parts;

namespace SparesGrains.Core.Fleet;

/// <summary>Something that parts share and that has a price: the lateness that a target allows, or a machine's hours.</summary>
internal abstract class Resource
{
    public List<Claim> Claims { get; } = [];

    public double Budget { get; set; }

    public double Price { get; private set; }

    /// <summary>By the items that the parts have picked.</summary>
    public double Use { get; set; }

    /// <summary>A least price that rises with the use.</summary>
    public virtual Func<double, double>? Toll => null;

    public abstract double UseOf(Claim claim, in MenuItem item);

    public void Reprice(double price)
    {
        var change = price - Price;
        Price = price;
        if (change == 0)
        {
            return;
        }

        foreach (var claim in Claims)
        {
            var (priced, uses) = (claim.Part.Priced, claim.Uses);
            for (var i = 0; i < uses.Length; i++)
            {
                priced[i] += change * uses[i];
            }
        }
    }

    public void Recount() => Use = Claims.Sum(claim => claim.Use);
}

/// <summary>One part's draw on one resource.</summary>
/// <param name="weights">For a target: the part's needs that it counts, and how much.</param>
internal sealed class Claim(Resource resource, PartState part, (int Need, double Weight)[] weights)
{
    public Resource Resource => resource;

    public PartState Part => part;

    public (int Need, double Weight)[] Weights => weights;

    /// <summary>For each item on the part's menu.</summary>
    public double[] Uses { get; set; } = [];

    /// <summary>A part with no source is always late, and takes no hours.</summary>
    public double Use => Uses.Length > 0 ? Uses[part.Pick] : TotalWeight;

    public double TotalWeight => weights.Sum(need => need.Weight);
}
