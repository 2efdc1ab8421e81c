// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-calibration.h"

#include "model/common/uav-mec-attributes.h"
#include "model/task/uav-mec-leg.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

namespace
{
using FeatureVector = Eigen::Matrix<double, Correction::FEATURES, 1>;
using FeatureMatrix = Eigen::Matrix<double, Correction::FEATURES, Correction::FEATURES>;
} // namespace

NS_OBJECT_ENSURE_REGISTERED(Calibration);

TypeId
Calibration::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Calibration")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<Calibration>()
            .AddAttribute("Memory",
                          "Factor by which each new task fades the earlier measurements. "
                          "A slot fades them as much as four tasks.",
                          DoubleValue(0.995),
                          MakeDoubleAccessor(&Calibration::m_memory),
                          MakeRangeChecker({0.5, 1}))
            .AddAttribute(
                "Margin",
                "Margin to the deadline, in standard deviations of measured over planned latency.",
                DoubleValue(5),
                MakeDoubleAccessor(&Calibration::m_marginSigmas),
                MakeRangeChecker({0, 100}));
    return tid;
}

void
Calibration::Moments::Add(double sample)
{
    weight += 1;
    const double deviation = sample - mean;
    mean += deviation / weight;
    variance += (deviation * (sample - mean) - variance) / weight;
}

void
Calibration::ObserveGoodput(const SystemModel& system, const ServiceReport& report)
{
    const double share = report.grant.bandwidthShare;
    const Correction known = GetCorrection();
    // The forecast allows for a UD's other uploads, so they must not pass for a weak link too.
    Demand demand = report.demand;
    demand.task.txPower *= m_noiseFollowsShare ? std::exp(report.logPowerPart) : 1;
    const auto [atMean, features] =
        known.Describe(system.laws, system.noise * std::exp(report.logRise), demand, share);
    m_logRise.Add(report.logRise);
    const double correction = std::log(report.goodput / (share * system.bandwidth)) - atMean;
    m_residual.Add(correction - known.GetLogFactor(features));

    const auto x = FeatureVector::Map(features.data());
    auto gram = FeatureMatrix::Map(m_gram.data());
    auto moment = FeatureVector::Map(m_moment.data());
    gram += x * x.transpose();
    moment += x * (correction - Correction::GetPrior(features));
    constexpr double RIDGE = 0.3;
    FeatureVector::Map(m_coefficients.data()) =
        (gram + RIDGE * FeatureMatrix::Identity()).inverse() * moment;
}

void
Calibration::Fade(double factor)
{
    FeatureMatrix::Map(m_gram.data()) *= factor;
    FeatureVector::Map(m_moment.data()) *= factor;
    for (Moments* moments : {&m_residual, &m_share, &m_logRise, &m_overhead, &m_stretch})
    {
        moments->weight *= factor;
    }
}

void
Calibration::Observe(const SystemModel& system, const ServiceReport& report)
{
    // Of a task that never sent, the grant was lost. That says nothing of the link's rate.
    if (report.goodput == 0 && report.computed == 0)
    {
        return;
    }
    // The acknowledgement alone may have been lost.
    const double delay = report.computed > 0 && !report.acknowledged
                             ? report.computed + m_overhead.mean
                             : report.ended;
    const Task& task = report.demand.task;
    if (m_trust < 1)
    {
        // A trial that is on time overrules much of the past. After one that is late, the next
        // waits twice as long.
        const bool late = delay > GetFullDeadline(task);
        Fade(late ? 1 : std::pow(m_trust, 4));
        m_patience = late ? std::min(2 * m_patience, 32U) : 2;
        m_trust = 1;
    }
    Fade(m_memory);

    const double share = report.grant.bandwidthShare;
    // Schemes that know one task for each UD plan with the efficiency at this joint share.
    m_share.Add(share / std::exp(report.logPowerPart));
    if (report.goodput > 0)
    {
        ObserveGoodput(system, report);
    }
    if (report.acknowledged)
    {
        m_overhead.Add(report.ended - report.computed);
    }

    if (report.rescheduled)
    {
        return;
    }
    // The margin is for the errors that remain, so the plan is judged with the goodput known now.
    double planned = report.forecast.delay;
    if (report.bandTime > 0)
    {
        const double bandTime =
            task.bits / (system.bandwidth *
                         GetCorrection().GetEfficiency(system.laws,
                                                       system.noise * std::exp(report.logRise),
                                                       report.demand,
                                                       share));
        planned += report.forecast.uploaded * (bandTime / report.bandTime - 1);
    }
    // Against at least half the deadline: a millisecond on a tiny task must not set the margin.
    m_stretch.Add(1 + (delay - planned) / std::max(planned, GetFullDeadline(task) / 2));
}

void
Calibration::NoteDecision(bool serves, bool idle)
{
    Fade(std::pow(m_memory, 4));
    if (serves)
    {
        m_idleSlots = 0;
    }
    else if (idle && ++m_idleSlots >= m_patience)
    {
        m_trust = std::max(0.01, 0.8 * m_trust);
    }
}

Correction
Calibration::GetCorrection() const
{
    const double margin = m_stretch.mean - 1 + m_marginSigmas * std::sqrt(m_stretch.variance);
    return {m_noiseFollowsShare,
            m_coefficients,
            m_residual.variance,
            m_share.mean,
            m_overhead.mean,
            std::max(0.0, margin),
            m_trust,
            std::exp(m_trust * m_logRise.mean)};
}

} // namespace ns3::uavmec
