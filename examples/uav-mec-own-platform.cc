// SPDX-License-Identifier: GPL-2.0-only

// A platform of one's own, with the scenario's flags. Try --platform=blimp.

#include "ns3/uav-mec-module.h"

#include <cmath>

using namespace ns3;

/// It floats without power, and spends energy only on the drag of its hull.
class BlimpPlatform : public uavmec::Platform
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("BlimpPlatform").SetParent<Platform>().AddConstructor<BlimpPlatform>();
        return tid;
    }

    double GetPower(const uavmec::SystemModel& /* system */,
                    const Vector& velocity,
                    const Vector& /* acceleration */) const override
    {
        return 0.5 * std::pow(velocity.GetLength(), 3);
    }
};

NS_OBJECT_ENSURE_REGISTERED(BlimpPlatform);

int
main(int argc, char* argv[])
{
    return uavmec::RunScenario(argc, argv);
}
