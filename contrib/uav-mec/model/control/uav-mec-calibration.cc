// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-calibration.h"

#include "model/common/uav-mec-attributes.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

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
                          "Factor by which each new task fades the earlier measurements.",
                          DoubleValue(0.995),
                          MakeDoubleAccessor(&Calibration::m_memory),
                          MakeRangeChecker({0.5, 1}))
            .AddAttribute(
                "Margin",
                "Margin to the deadline, in standard deviations of measured over planned delay.",
                DoubleValue(5),
                MakeDoubleAccessor(&Calibration::m_marginSigmas),
                MakeRangeChecker({0, 100}));
    return tid;
}

void
Calibration::Moments::Add(double sample, double memory)
{
    weight = weight * memory + 1;
    const double deviation = sample - mean;
    mean += deviation / weight;
    variance += (deviation * (sample - mean) - variance) / weight;
}

std::pair<double, Calibration::Features>
Calibration::Describe(double noise, const Demand& demand, double share) const
{
    const double snrPerGain = demand.task.txPower / (noise * (m_noiseFollowsShare ? share : 1));
    const auto logEfficiency = [&](double gain) {
        return std::log(std::max(ShannonEfficiency(snrPerGain * gain), 1e-30));
    };
    const double atMean = logEfficiency(demand.gain);
    // Centred on 4 bit/s/Hz, and clamped so that the fit is not carried far from any data.
    return {atMean,
            {1,
             std::clamp(atMean - std::log(4), -2.0, 2.0),
             std::clamp(logEfficiency(demand.measuredGain) - atMean, -2.0, 2.0)}};
}

double
Calibration::GetLogCorrection(const Features& features) const
{
    return Eigen::Vector3d::Map(features.data()).dot(Eigen::Vector3d::Map(m_coefficients.data()));
}

void
Calibration::ObserveGoodput(const SystemModel& system, const ServiceReport& report)
{
    const double share = report.grant.bandwidthShare;
    const auto [atMean, features] = Describe(system.noise, report.demand, share);
    const double correction = std::log(report.goodput / (share * system.bandwidth)) - atMean;
    m_residual.Add(correction - GetLogCorrection(features), m_memory);

    const auto x = Eigen::Vector3d::Map(features.data());
    auto gram = Eigen::Matrix3d::Map(m_gram.data());
    auto moment = Eigen::Vector3d::Map(m_moment.data());
    gram = m_memory * gram + x * x.transpose();
    moment = m_memory * moment + x * correction;
    constexpr double RIDGE = 0.3;
    Eigen::Vector3d::Map(m_coefficients.data()) =
        (gram + RIDGE * Eigen::Matrix3d::Identity()).inverse() * moment;
}

void
Calibration::Observe(const SystemModel& system, const ServiceReport& report)
{
    m_share.Add(report.grant.bandwidthShare, m_memory);
    if (report.goodput > 0)
    {
        ObserveGoodput(system, report);
    }
    // A task that was never acknowledged says little of its delay: the acknowledgement may be lost.
    if (!report.acknowledged)
    {
        return;
    }
    m_overhead.Add(report.ended - report.computed, m_memory);
    // Against at least half the deadline: a millisecond on a tiny task must not set the margin.
    const double scale = std::max(report.forecast.delay, report.demand.task.deadline / 2);
    m_stretch.Add(1 + (report.ended - report.forecast.delay) / scale, m_memory);
}

void
Calibration::Apply(SlotState& state, double grantWait) const
{
    state.grantWait = grantWait;
    state.offloadOverhead = m_overhead.mean;
    state.efficiencyAtShare = [this, noise = state.system.noise](const Demand& demand,
                                                                 double share) {
        const auto [atMean, features] = Describe(noise, demand, share);
        // The plan needs the mean of the upload time, which is the mean of 1 / goodput.
        return std::exp(atMean + GetLogCorrection(features) - m_residual.variance / 2);
    };
    const double stretch =
        std::max(1.0, m_stretch.mean + m_marginSigmas * std::sqrt(m_stretch.variance));
    for (Demand& demand : state.demands)
    {
        demand.efficiency = state.efficiencyAtShare(demand, m_share.mean);
        demand.timeLimit = demand.task.deadline / stretch - grantWait - m_overhead.mean;
    }
}

} // namespace ns3::uavmec
