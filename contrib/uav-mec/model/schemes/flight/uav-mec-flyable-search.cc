// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flyable-search.h"

#include "model/control/uav-mec-flight-limits.h"
#include "model/laws/uav-mec-law.h"

namespace ns3::uavmec
{

namespace
{
/// The propulsion queue, or 0 for the small debt that turning back runs up.
double
GetPricedDebt(const SlotState& state, const Vector& centre)
{
    // Slow flight takes much power, so at any price a slow UAV would speed up along its heading,
    // and one that brakes to turn back would never get round.
    const SystemModel& system = state.system;
    const Vector level(state.uavVelocity.x, state.uavVelocity.y, 0);
    const double cruise = law::GetLeastPowerSpeed(system.laws, system.rotor, system.maxSpeed);
    const bool turnsBack = level.GetLength() < cruise / 2 && Dot(level, centre) < 0;
    constexpr double GRACE_S = 0.5;
    return system.maxAcceleration > 0 && turnsBack &&
                   state.propulsionQueue <
                       GRACE_S * law::GetFlightPower(system.laws, system.rotor, {})
               ? 0
               : state.propulsionQueue;
}

class VelocitySearch
{
  public:
    explicit VelocitySearch(const FlightProblem& problem)
        : best(Manoeuvre::Brake({problem.state.uav, problem.state.uavVelocity},
                                problem.state.flightTime,
                                problem.state.system.maxAcceleration)),
          m_problem(problem),
          m_state(problem.state)
    {
        for (const Demand& demand : m_state.demands)
        {
            m_centre = m_centre + Scale(demand.position - m_state.uav,
                                        1.0 / static_cast<double>(m_state.demands.size()));
        }
        m_debt = GetPricedDebt(m_state, m_centre);
    }

    void Offer(const Vector& velocity)
    {
        const Manoeuvre flight = MakeWithinLimits(m_state, velocity);
        const double z = flight.GetStop().z;
        if (m_state.controls.height &&
            (z < m_state.system.minHeight - 1e-9 || z > m_state.system.maxHeight + 1e-9))
        {
            return;
        }
        // Rounding must not decide between flights that are as good.
        if (const double value = Evaluate(flight); value < m_least * (1 - 1e-13))
        {
            m_least = value;
            best = flight;
        }
    }

    /// Tries steps from the best along each direction, and then ever smaller ones.
    void Refine(const std::vector<Vector>& directions, double step)
    {
        for (int round = 0; round < 6; ++round, step /= 2)
        {
            const Vector from = best.velocity;
            for (const Vector& direction : directions)
            {
                Offer(from + Scale(direction, step));
                Offer(from - Scale(direction, step));
            }
        }
    }

    Manoeuvre best;

  private:
    double EvaluateUploads(const Vector& step) const
    {
        const double mean = m_problem.EvaluateUploads(step);
        if (step.z >= 0 || m_problem.getPlaceCost)
        {
            return mean;
        }
        // The mean gain hides what a lost line of sight costs, so sinking must pay both ways.
        const Vector level(step.x, step.y, 0);
        const double byState = m_problem.EvaluateUploads(level) +
                               m_problem.EvaluateUploadsByState(step) -
                               m_problem.EvaluateUploadsByState(level);
        return std::max(mean, byState);
    }

    double Evaluate(const Manoeuvre& flight) const
    {
        const Rotor& rotor = m_state.system.rotor;
        const double steady =
            law::GetFlightPower(m_problem.laws, rotor, {flight.velocity.x, flight.velocity.y, 0}) *
            flight.duration;
        const double spent = flight.Integrate(
            [&](const Motion& motion) {
                return law::GetFlightPower(m_problem.laws,
                                           rotor,
                                           motion.velocity,
                                           motion.acceleration);
            },
            0,
            flight.duration);
        // A climb or a change of velocity is paid for once, and serves for some slots. At the full
        // price of a turn, any small debt would send the UAV off in a straight line.
        constexpr double ONCE = 0.25;
        const double climb = rotor.weight * std::max(0.0, flight.end.z - m_state.uav.z);
        const double turning = std::min(ONCE, m_debt / (20 * m_state.v));
        const double energy = steady + ONCE * climb + turning * (spent - steady - climb);
        // The best height changes slowly, so a climb gains for longer than a step aside does.
        constexpr double AHEAD_S = 3;
        const Vector step = flight.GetStop() +
                            Vector(0, 0, flight.limit > 0 ? AHEAD_S * flight.velocity.z : 0) -
                            m_state.uav;
        // Where nothing else decides it comes to rest, or cruises near the UDs if that saves
        // energy.
        const double ties = m_debt > 0 ? std::hypot(step.x - m_centre.x, step.y - m_centre.y)
                                       : flight.velocity.GetLength();
        return EvaluateUploads(step) + m_debt * energy + 1e-6 * ties;
    }

    const FlightProblem& m_problem;
    const SlotState& m_state;
    double m_debt;
    Vector m_centre; ///< of the UDs, from the UAV
    double m_least{HUGE_VAL};
};
} // namespace

void
SearchFlight(const FlightProblem& problem, Decision& decision)
{
    const SlotState& state = problem.state;
    const SystemModel& system = state.system;
    if (system.maxAcceleration == 0 && !state.controls.height)
    {
        decision.waypoint = SearchWaypoint(problem);
        return;
    }
    VelocitySearch search(problem);
    if (system.maxAcceleration > 0)
    {
        const double reach =
            std::min(system.maxAcceleration * state.flightTime, 2 * system.maxSpeed);
        const Vector level(state.uavVelocity.x, state.uavVelocity.y, 0);
        search.Offer(level);
        search.Offer({});
        const double cruise = law::GetLeastPowerSpeed(system.laws, system.rotor, system.maxSpeed);
        constexpr int HEADINGS = 12;
        for (int i = 0; i < HEADINGS; ++i)
        {
            const double angle = std::atan2(level.y, level.x) + 2 * M_PI * i / HEADINGS;
            const Vector heading(std::cos(angle), std::sin(angle), 0);
            search.Offer(level + Scale(heading, reach));
            search.Offer(Scale(heading, cruise));
        }
        // The power changes quickly with the speed and slowly with the heading, so they go apart.
        for (int pass = 0; pass < 2; ++pass)
        {
            const double angle = std::atan2(search.best.velocity.y, search.best.velocity.x);
            std::vector<Vector> directions{{std::cos(angle), std::sin(angle), 0},
                                           {-std::sin(angle), std::cos(angle), 0}};
            if (state.controls.height)
            {
                directions.emplace_back(0, 0, 1);
            }
            search.Refine(directions, reach / 2);
        }
    }
    else
    {
        const Vector2D level = SearchWaypoint(problem);
        search.Offer(
            Scale({level.x - state.uav.x, level.y - state.uav.y, 0}, 1 / state.flightTime));
        search.Refine({{0, 0, 1}}, std::max(system.maxClimb, system.maxSink));
    }
    if (state.controls.height)
    {
        decision.height = std::clamp(search.best.end.z, system.minHeight, system.maxHeight);
    }
    decision.waypoint = {search.best.end.x, search.best.end.y};
}

} // namespace ns3::uavmec
