// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_HELPER_H
#define UAV_MEC_HELPER_H

#include "ns3/uav-mec-arrival-process.h"
#include "ns3/uav-mec-city.h"
#include "ns3/uav-mec-deployment.h"
#include "ns3/uav-mec-laws.h"
#include "ns3/uav-mec-ofdma-helper.h"
#include "ns3/uav-mec-platform.h"
#include "ns3/uav-mec-site-settings.h"
#include "ns3/uav-mec-task-source.h"

#include <functional>
#include <memory>
#include <optional>

/**
 * \defgroup uav-mec UAV edge computing
 *
 * A UAV carries an edge server over moving ground devices (UDs). Time runs in slots. In each slot
 * every UD may have a task, and a scheme on the UAV decides who offloads, how the band and the CPU
 * are shared, and where to fly.
 *
 * Start at ns3::uavmec::UavMecHelper to build a scenario, and at ns3::uavmec::Scheme to write a
 * scheme. "The paper" is He et al., "An Online Joint Optimization Approach for QoE Maximization in
 * UAV-Enabled Mobile Edge Computing", arXiv:2404.02166.
 */

namespace ns3::uavmec
{

class Installation;

/**
 * \ingroup uav-mec
 * Turns plain nodes into UAVs or base stations, with their UDs.
 *
 * It adds only what a node lacks: mobility, a radio, an IPv4 stack, an address. A node's stock
 * energy source, if it has one, is drawn from. Parameters are attributes; set their defaults first.
 * Bad input throws InputError.
 *
 * Install does it all. To put something of your own between its steps, call InstallMobility,
 * InstallDevices, InstallInternet and InstallApplications in its place.
 */
class UavMecHelper
{
  public:
    UavMecHelper();

    /// Chooses the scheme, by a name that FindScheme takes. The default is "ojoa".
    void SetScheme(const std::string& name);
    /// Sets an attribute of the scheme. Call it after SetScheme.
    void SetSchemeAttribute(const std::string& name, const AttributeValue& value);
    /// Chooses "analytic" (equations), "ideal" (packets; the default) or "realistic" (all effects).
    void SetFidelity(const std::string& name);
    /// Chooses packets with just these effects. It replaces the fidelity.
    void SetEffects(const Effects& effects);

    /// Chooses the analytic fidelity with effects, which may be any but grid, mcs and signalling.
    /// With any effect, work that outlasts its slot is carried into the next.
    void SetAnalyticEffects(const Effects& effects);

    /// Lets the scheme use the Controls in a list such as "split,hold". The default is none.
    void SetControls(const std::string& names);

    /// Chooses when tasks arrive: "slot", the default, "bernoulli", "poisson", or the name of an
    /// ArrivalProcess of your own.
    void SetArrivals(const std::string& name);
    /// Makes the arrival process of each UD, in place of one that SetArrivals names.
    void SetArrivalProcess(std::function<Ptr<ArrivalProcess>(uint32_t ud)> make);

    /// A task is dropped if its UD would then hold more than this many bits. The default, 0, is no
    /// limit.
    void SetUdBuffer(double bits);

    /// Chooses whether what is left of a task at its deadline is dropped. By default it is not.
    void SetDropLate(bool drops);

    /// Sets what a drop adds to a task's cost, in place of the task's local cost.
    void SetDropCost(double cost);
    /**
     * Chooses the radio: "ofdma", the module's own and the default, ns-3's own "lte", "wifi" or
     * "wifi6", or "existing".
     *
     * LTE and Wi-Fi take the band, noise, downlink power, loss models and faults from
     * GetOfdmaHelper. Of the effects they heed fading and local-queue, since they bring the others
     * themselves.
     *
     * "existing" adds no device: the nodes' own IPv4 or IPv6 addresses and routes carry everything.
     * Of the effects it heeds local-queue. A site may then keep any mobility model.
     */
    void SetRadio(const std::string& name);
    /// Chooses what carries uploads and results: "udp", the default, or ns-3's "tcp".
    void SetTransport(const std::string& name);
    /// Sets the simulation time at which slot 0 starts, so that routes can settle first. By default
    /// it starts as soon as the radio is ready.
    void SetStartTime(const Time& time);
    /// The next deployment writes the result files of uav-mec-scenario into this folder as it
    /// finishes, and prints that program's warnings.
    void EnableResults(const std::string& folder);
    /**
     * LTE, Wi-Fi and TCP get other values than ns-3's for some attributes, unless you have chosen
     * those. A default counts as your choice if it differs from ns-3's, since ConfigStore sets them
     * all. With true, it counts whenever it was set.
     */
    void SetDefaultsAreChoices(bool areChoices);
    /**
     * The time after Install that the radio needs to attach this many UDs. Slot 0 starts then, and
     * so do the module's own walks and the times of outages. It is 0 for the radios ofdma and
     * existing, and SetStartTime can put them later.
     */
    Time GetSetupTime(uint32_t uds) const;

    /// Chooses what carries each UAV's server: "rotorcraft", the default, or a Platform of your
    /// own.
    void SetPlatform(const std::string& name);

    /// Replaces the paper's equations of SINR, rate, propulsion power and CPU power. Null restores
    /// them.
    void SetLaws(const Ptr<const Laws>& laws);

    /// Makes the task source of each UD, in place of ns3::uavmec::RandomTaskSource.
    void SetTaskSource(std::function<Ptr<TaskSource>(uint32_t ud)> make);
    /// Moves the near corner of the service area from (0, 0).
    void SetOrigin(const Vector2D& origin);
    /// Sets where the UAV starts, if not at the centre of the area. A fleet's grid is laid around
    /// it.
    void SetUavStart(const Vector2D& start);

    /// Sets where each UAV of a fleet starts, in place of the centres of a grid over the area.
    void SetUavStarts(const std::vector<Vector2D>& starts);

    /**
     * Chooses who decides in a fleet. With "joint", the default, one UAV decides for all, which
     * takes a FleetScheme. With "nearest", each UAV runs any Scheme for the UDs that it receives
     * best.
     */
    void SetAssociation(const std::string& name);
    /// A UAV leaves service when it has spent this many joules. 0, the default, is no limit.
    void SetBattery(double joules);

    /**
     * Puts the scenario into a city; null, the default, is open land. Its buildings decide which
     * links are in line of sight, and the module's own UDs walk around them. No UAV comes nearer to
     * a building or a no-fly zone than Placement::Clearance.
     */
    void SetCity(const Ptr<const City>& city);
    /**
     * Adds buildings that are drawn from the run number, with the statistics that ITU-R P.1410's
     * model has for "suburban", "urban", "dense-urban" or "high-rise". An empty name adds none.
     */
    void SetGeneratedBuildings(const std::string& environment);
    /// Gives every UAV this antenna towards the UDs. Null restores a DownwardAntennaModel.
    void SetAntenna(const Ptr<AntennaModel>& antenna);

    /// The radio's helper, for the channel's attributes, faults and tracing.
    OfdmaHelper& GetOfdmaHelper()
    {
        return m_ofdma;
    }

    /// Sets up one UAV with its UDs. Call it before the simulation runs, as often as there are
    /// such groups.
    Ptr<Deployment> Install(const Ptr<Node>& uav, const NodeContainer& uds);

    /// Sets up from 1 to 256 UAVs that serve the same UDs. More than one need the radio ofdma or
    /// lte, or an existing network.
    Ptr<Deployment> InstallFleet(const NodeContainer& uavs, const NodeContainer& uds);
    /**
     * Sets up from 1 to 256 sites that need not be alike, one on each node and the UAVs first. The
     * attributes of ns3::uavmec::Cloud put a cloud behind them, as behind any deployment.
     */
    Ptr<Deployment> InstallSites(const NodeContainer& nodes,
                                 const std::vector<SiteSettings>& sites,
                                 const NodeContainer& uds);

    /**
     * The first step of InstallFleet: it gives the nodes the mobility models that they lack.
     *
     * From here to InstallApplications, the helper's setters are refused. Each later step first
     * takes those before it that were left out. After an error, begin again with new nodes.
     */
    void InstallMobility(const NodeContainer& uavs, const NodeContainer& uds);
    /// The same, as the first step of InstallSites.
    void InstallMobility(const NodeContainer& nodes,
                         const std::vector<SiteSettings>& sites,
                         const NodeContainer& uds);
    /// The second step: the nodes get their radios, unless they have a Radio. It returns their
    /// devices, the sites' first. The analytic fidelity and an existing network have none.
    NetDeviceContainer InstallDevices();
    /// The third step: each of those devices gets the IPv4 stack and the address that it lacks.
    Ipv4InterfaceContainer InstallInternet();
    /// The last step: the applications, the energy models and any cloud.
    Ptr<Deployment> InstallApplications();

    /// Runs the simulator until all that this helper installed has finished, or until it is
    /// stopped.
    void Run() const;

  private:
    friend class Installation;
    friend class ScriptResults;

    /// Returns the one before. While there is one, the setters of both helpers are refused.
    std::shared_ptr<Installation> SetInstallation(std::shared_ptr<Installation> installation);
    /// Takes a step of the installation under way. One that fails ends it.
    void TakeStep(const char* caller, void (Installation::*step)());
    std::vector<SiteSettings> PlaceUavs(uint32_t uavs) const;

    ObjectFactory m_scheme;
    bool m_analytic{false};
    std::string m_radio{"ofdma"};
    bool m_tcp{false};
    std::optional<Time> m_startTime;
    /// Empty, or what is called with the next installation once it is complete.
    std::function<void(const Installation&)> m_onInstalled;
    Effects m_effects;
    std::function<Ptr<TaskSource>(uint32_t)> m_makeSource;
    Vector2D m_origin;
    std::optional<Vector2D> m_uavStart;
    std::vector<Vector2D> m_uavStarts;
    bool m_joint{true};
    double m_battery{0};
    bool m_defaultsAreChoices{false};
    Ptr<const Laws> m_laws;
    Ptr<const City> m_city;
    std::string m_generatedBuildings;
    Ptr<AntennaModel> m_antenna;
    ObjectFactory m_platform;
    Controls m_controls;
    std::function<Ptr<ArrivalProcess>(uint32_t)> m_makeArrivals;
    double m_udBuffer{0};
    bool m_dropLate{false};
    std::optional<double> m_dropCost;
    OfdmaHelper m_ofdma;
    std::shared_ptr<Installation> m_installation; ///< null but between the first step and the last
    std::vector<Ptr<Deployment>> m_deployments;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_HELPER_H
