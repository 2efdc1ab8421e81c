// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-test-kit.h"
#include "model/mobility/uav-mec-vector-gauss-markov-mobility-model.h"

#include "ns3/simulator.h"

namespace ns3::uavmec::mobility_suite
{

namespace
{
Ptr<VectorGaussMarkovMobilityModel>
Walk(int64_t stream, const std::optional<Rectangle>& bounds)
{
    auto model = CreateObject<VectorGaussMarkovMobilityModel>();
    if (bounds)
    {
        model->SetBounds(*bounds);
    }
    model->AssignStreams(stream);
    model->Initialize();
    return model;
}

void
Advance(double seconds)
{
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
}

void
Statistics(Check& check)
{
    constexpr size_t STEPS = 100000;
    const auto model = Walk(7, std::nullopt);
    std::vector<Vector> velocities;
    Vector mean;
    Advance(0.5);
    for (size_t step = 0; step < STEPS; ++step)
    {
        velocities.push_back(model->GetVelocity());
        mean = mean + Vector(velocities.back().x / STEPS, velocities.back().y / STEPS, 0);
        Advance(1);
    }
    check.Near(mean.GetLength(), 1, 0.06, "length of the mean velocity");
    check.Near(model->GetPosition().x, mean.x * STEPS, 10, "the position integrates the velocity");
    for (const size_t lag : {0, 1, 2, 5})
    {
        Vector covariance;
        for (size_t i = lag; i < STEPS; ++i)
        {
            const Vector a = velocities[i] - mean;
            const Vector b = velocities[i - lag] - mean;
            covariance =
                covariance + Vector(a.x * b.x / STEPS, a.y * b.y / STEPS, a.x * b.y / STEPS);
        }
        check.Near(covariance.x, 4 * std::pow(0.8, lag), 0.12, "autocovariance of x");
        check.Near(covariance.y, 4 * std::pow(0.8, lag), 0.12, "autocovariance of y");
        check.Near(covariance.z, 0, 0.12, "covariance of x and y");
    }
}

void
Reflection(Check& check)
{
    const auto model = Walk(3, Rectangle(0, 20, 0, 1));
    double meanX = 0;
    for (int step = 0; step < 40000; ++step)
    {
        const Vector before = model->GetPosition();
        Advance(0.25);
        const Vector after = model->GetPosition();
        check.Between(after.x, 0, 20, "x");
        check.Between(after.y, 0, 1, "y");
        check.AtMost(std::abs(after.x - before.x), 0.25 * 12, "no jump");
        meanX += after.x / 40000;
    }
    check.Near(meanX, 10, 0.6, "it does not cling to a wall");
}

void
Bounces(Check& check)
{
    // A listener that carries on in a straight line from each notice must stay on the path.
    const auto model = Walk(3, Rectangle(0, 3, 0, 3));
    Vector position;
    Vector velocity = model->GetVelocity();
    double since = 0;
    Listen<Ptr<const MobilityModel>>(model, "CourseChange", {[&](const auto& walk) {
                                         position = walk->GetPosition();
                                         velocity = walk->GetVelocity();
                                         since = Simulator::Now().GetSeconds();
                                     }});
    for (int step = 0; step < 2000; ++step)
    {
        Advance(0.11);
        const double seconds = Simulator::Now().GetSeconds() - since;
        const Vector guess = position + Vector(velocity.x * seconds, velocity.y * seconds, 0);
        check.AtMost(CalculateDistance(guess, model->GetPosition()),
                     0.02,
                     "distance from the path");
    }
}

void
Flight(Check& check)
{
    std::vector<Vector> halfway;
    const Outcome outcome =
        Simulate("slots=12 hotspot=120", [&](const Ptr<Deployment>& deployment) {
            const auto uav = deployment->GetObject<MobilityModel>();
            for (int slot = 0; slot < 12; ++slot)
            {
                Simulator::Schedule(Seconds(slot + 0.5),
                                    [&halfway, uav] { halfway.push_back(uav->GetPosition()); });
            }
        });
    for (const SlotRecord& slot : outcome.slots)
    {
        check.Near(halfway[slot.slot].x, (slot.uav.x + slot.waypoint.x) / 2, 1e-6, "halfway");
        if (slot.slot > 0)
        {
            check.Near(slot.uav.y,
                       outcome.slots[slot.slot - 1].waypoint.y,
                       0,
                       "it reached the waypoint");
        }
    }
    check.AtLeast(outcome.slots.back().uav.x, 260, "it flies to the hotspot");
    for (const TaskRecord& task : outcome.tasks)
    {
        check.Between(std::min(task.position.x, task.position.y),
                      280,
                      400,
                      "UDs stay in the hotspot");
    }
}

Suite g_suite("mobility",
              {{"Gauss-Markov mean, variance and autocorrelation", Statistics},
               {"reflection at the border", Reflection},
               {"each bounce is a course change", Bounces},
               {"continuous flight", Flight}});
} // namespace

} // namespace ns3::uavmec::mobility_suite
