// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-airtime.h"

#include "model/control/uav-mec-efficiency.h"
#include "model/control/uav-mec-plan.h"

#include <algorithm>
#include <cmath>

namespace ns3::uavmec
{

namespace
{

/// An upload that is on the air.
struct Upload
{
    size_t site;
    size_t place;
    const Demand* demand;
    double left; ///< of its bits
    double rate{0};
};

} // namespace

double
GetInterferingPower(const Demand& demand)
{
    // A measurement fades, and the mean of a path that is mostly blocked is above most of its
    // gains.
    return demand.task.txPower * std::sqrt(demand.gain * demand.measuredGain);
}

std::vector<Airtime>
PlayUploads(const FleetState& fleet,
            const std::vector<Sequence>& sequences,
            const std::vector<std::vector<double>>& fractions)
{
    const size_t sites = sequences.size();
    std::vector<Airtime> airtimes(sites, {{}, 0, 0, std::vector<double>(sites)});
    std::vector<Upload> onAir;
    const auto beginNext = [&](size_t k) {
        if (const size_t place = airtimes[k].uploads.size(); place < sequences[k].order.size())
        {
            const Demand& demand = fleet.uavs[k].demands[sequences[k].order[place]];
            onAir.push_back({k, place, &demand, demand.task.bits * fractions[k][place]});
            airtimes[k].uploads.push_back(0);
        }
    };
    for (size_t k = 0; k < sites; ++k)
    {
        for (uint32_t lane = 0; lane < sequences[k].lanes; ++lane)
        {
            beginNext(k);
        }
    }
    const auto getPower = [&](const Upload& upload, size_t k) {
        const Demand& demand = fleet.uavs[k].demands[sequences[upload.site].order[upload.place]];
        return k == upload.site ? 0 : GetInterferingPower(demand);
    };
    double now = 0;
    std::vector<double> rises(sites);
    while (!onAir.empty())
    {
        for (size_t k = 0; k < sites; ++k)
        {
            rises[k] = 1;
            for (const Upload& upload : onAir)
            {
                rises[k] += getPower(upload, k) / fleet.uavs[k].system.noise;
            }
        }
        for (Upload& upload : onAir)
        {
            const SlotState& state = fleet.uavs[upload.site];
            const double share = 1.0 / sequences[upload.site].lanes;
            Demand demand = UnderRise(state, *upload.demand, rises[upload.site]);
            upload.rate =
                state.system.bandwidth * share *
                (share == 1 ? demand.efficiency : GetPlannedEfficiency(state, demand, share));
        }
        const auto first =
            std::min_element(onAir.begin(), onAir.end(), [](const Upload& a, const Upload& b) {
                return a.left * b.rate < b.left * a.rate;
            });
        const double step = std::max(0.0, first->left / first->rate);
        now += step;
        for (Upload& upload : onAir)
        {
            upload.left -= step * upload.rate;
            airtimes[upload.site].uploads[upload.place] +=
                step / fractions[upload.site][upload.place];
            airtimes[upload.site].end = now;
            for (size_t k = 0; k < sites; ++k)
            {
                airtimes[k].heard[upload.site] += step * getPower(upload, k);
            }
        }
        for (size_t k = 0; k < sites; ++k)
        {
            airtimes[k].rise += airtimes[k].end == now || sequences[k].order.empty()
                                    ? step * std::log(rises[k])
                                    : 0;
        }
        const size_t site = first->site;
        onAir.erase(first);
        beginNext(site);
    }
    for (Airtime& airtime : airtimes)
    {
        airtime.rise = now > 0 ? std::exp(airtime.rise / (airtime.end > 0 ? airtime.end : now)) : 1;
        for (size_t k = 0; k < sites; ++k)
        {
            airtime.heard[k] /= airtimes[k].end > 0 ? airtimes[k].end : 1;
        }
    }
    return airtimes;
}

std::vector<Airtime>
PlayUploadsUnderSinr(const FleetState& fleet,
                     const std::vector<Sequence>& sequences,
                     const std::vector<std::vector<double>>& fractions,
                     const Ratios& lone)
{
    const size_t sites = sequences.size();
    std::vector<std::vector<Leg>> legs(sites);
    std::vector<RemoteLeg> offloads;
    for (size_t k = 0; k < sites; ++k)
    {
        const SlotState& state = fleet.uavs[k];
        legs[k].reserve(sequences[k].order.size());
        for (const size_t m : sequences[k].order)
        {
            const Task& task = state.demands[m].task;
            const auto place = static_cast<uint32_t>(legs[k].size());
            legs[k].push_back({state.uavIndex,
                               task.bits * fractions[k][place],
                               task.cpuHz,
                               task.txPower,
                               {task.slot, place, 1.0 / sequences[k].lanes}});
            offloads.push_back({&state, m, &legs[k].back()});
        }
    }

    PredictUploads(offloads, {nullptr, GetGainsFrom(fleet.uavs.data(), sites)});

    std::vector<Airtime> airtimes(sites, {{}, 0, 1, std::vector<double>(sites)});
    for (size_t k = 0; k < sites; ++k)
    {
        for (size_t place = 0; place < legs[k].size(); ++place)
        {
            const Leg& leg = legs[k][place];
            const auto& planned = leg.planned;
            airtimes[k].uploads.push_back(planned.energy /
                                          (leg.txPower * planned.powerPart * fractions[k][place]));
            airtimes[k].end = std::max(airtimes[k].end, planned.uploaded);
            airtimes[k].rise *=
                std::pow(lone[k][sequences[k].order[place]] / std::max(1e-30, planned.sinrOverSnr),
                         1 / static_cast<double>(legs[k].size()));
        }
    }
    return airtimes;
}

} // namespace ns3::uavmec
