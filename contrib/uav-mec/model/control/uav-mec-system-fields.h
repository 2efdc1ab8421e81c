// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_SYSTEM_FIELDS_H
#define UAV_MEC_SYSTEM_FIELDS_H

namespace ns3::uavmec
{

/// Calls visit with the name and the value of each number that a SystemModel has always had.
template <typename Visit, typename System>
void
ForEachSystemField(Visit visit, System& system)
{
    visit("slot_length", system.slotLength);
    visit("max_speed", system.maxSpeed);
    visit("uav_cpu_hz", system.cpuHz);
    visit("cycle_energy", system.cycleEnergy);
    visit("bandwidth", system.bandwidth);
    visit("noise", system.noise);
    auto& channel = system.channel;
    auto& rotor = system.rotor;
    // Python has no names for these.
    for (auto* number : {&channel.referenceGain,
                         &channel.pathLossExponent,
                         &channel.losA,
                         &channel.losB,
                         &channel.nlosGain,
                         &rotor.c1,
                         &rotor.c2,
                         &rotor.c3,
                         &rotor.c4,
                         &rotor.tipSpeed})
    {
        visit("", *number);
    }
}

} // namespace ns3::uavmec

#endif // UAV_MEC_SYSTEM_FIELDS_H
